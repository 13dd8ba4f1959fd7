import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { describe, expect, onTestFinished, test } from 'vitest';
import { type PreviewOptions, preview } from '../../lib/preview/index.js';
import { command } from '../support/command.js';
import { type Files, folderWith, writeFiles } from '../support/folder.js';
import { recordingLogger } from '../support/logger.js';
import { PRIVATE, shopPackage } from './shop-package.js';

const SHOP = await shopPackage();
const OAK = 'EXT:shop/Resources/Public/oak.jpg';
const PAGE = `${PRIVATE}/Templates/Page.html`;
const CARD = `EXT:shop/${PRIVATE}/Components/Card/Card.html`;

async function previewOf(files: Files, options: PreviewOptions = {}) {
  const root = folderWith({ ...SHOP, ...files });
  const { logger, logged } = recordingLogger();
  const templates = await preview({ root, logger, ...options });
  onTestFinished(() => templates.close());
  const html = async (variables?: object, name = PAGE) => (await templates.render(`EXT:shop/${name}`, variables)).html;
  return { ...templates, root, logged, html };
}

const htmlOf = async (source: string, variables?: object) => (await previewOf({ [PAGE]: source })).html(variables);

async function picturesIn(text: string): Promise<string[]> {
  const found = [...text.matchAll(/data:image\/\w+;base64,([\w+/=]+)/g)];
  const sizes = await Promise.all(found.map(([, data]) => sharp(Buffer.from(data, 'base64')).metadata()));
  return sizes.map(({ format, width, height }) => `${format} ${width}x${height}`);
}

describe('templates', () => {
  test('find their layouts, partials and components', async () => {
    const { html, logged } = await previewOf({
      [PAGE]: `{namespace ui=Acme\\Shop\\Components}<f:layout name="Frame" /><f:section name="Main"><f:render partial="Price" arguments="{_all}" /><ui:card title="T">slot</ui:card></f:section>`,
      [`${PRIVATE}/Layouts/Frame.html`]: '<main><f:render section="Main" /></main>',
      [`${PRIVATE}/Partials/Price.fluid.html`]: '{price}',
    });
    expect(await html({ price: '<9' })).toMatch(/^<main>&lt;9\s*<article><h2>T<\/h2>slot<\/article><\/main>$/);
    expect(await html({ price: 9 }, `${PRIVATE}/Partials/Price`)).toBe('9');
    expect(logged).toEqual([]);
  });

  test('get the root paths that TypoScript gives them', async () => {
    const { html } = await previewOf({
      'Configuration/Sets/Shop/setup.typoscript': `lib.base = FLUIDTEMPLATE
lib.base.partialRootPaths.10 = EXT:shop/Elsewhere/
lib.teaser =< lib.base
lib.teaser.templateRootPaths.10 = EXT:shop/${PRIVATE}/Templates/`,
      [PAGE]: '<f:render partial="Far" />',
      'Elsewhere/Far.html': 'far',
    });
    expect(await html()).toBe('far');
  });

  test('a component renders on its own, with slots from the data', async () => {
    const { render } = await previewOf({});
    const { html } = await render(CARD, { title: 'A & B', slots: { default: '<p>More</p>' } });
    expect(html.trim()).toBe('<article><h2>A &amp; B</h2><p>More</p></article>');
    await expect(render(CARD)).rejects.toMatchObject({ code: 'argument', line: 1 });
  });

  test.each([
    [false, 'new'],
    [true, 'old'],
  ])('are read again unless cache is on: %s', async (cache, expected) => {
    const { html, root } = await previewOf({ [PAGE]: 'old' }, { cache });
    await html();
    writeFiles(root, { [PAGE]: 'new' });
    expect(await html()).toBe(expected);
  });

  test('have labels in any language, and settings', async () => {
    const source = `<f:translate key="buy" /> <f:translate key="shop.messages:buy" /> {settings.shop.name} {settings.shop.currency} {site.configuration.settings.shop.name}`;
    const { html } = await previewOf({ [PAGE]: source });
    expect(await html()).toBe('Buy Buy Oak EUR Oak');
    expect(await html({ languageKey: 'de', settings: { shop: { currency: 'CHF' } } })).toBe(
      'Kaufen Kaufen Oak CHF Oak',
    );
  });

  test('take the options of the engine', async () => {
    const namespaces = { my: { shout: ({ value }) => `${value}!` } };
    const files = { [PAGE]: '{brand -> my:shout()} <f:translate key="own" /> {title}' };
    const { html } = await previewOf(files, {
      namespaces,
      globals: { brand: 'Oak' },
      labels: { en: { own: 'Own' } },
      strict: true,
    });
    expect(await html({ title: 'T' })).toBe('Oak! Own T');
    await expect(html()).rejects.toMatchObject({ code: 'missing-variable' });
  });
});

test('links within the site lead nowhere, and others stay', async () => {
  const source = `<f:link.page pageUid="7" class="a">1</f:link.page> <f:link.typolink parameter="t3://record?identifier=news&uid=1">2</f:link.typolink> <f:link.typolink parameter="{link}">3</f:link.typolink> <f:link.action action="show">4</f:link.action> {f:uri.typolink(parameter: '/about')} {f:uri.typolink(parameter: 'https://example.org/')} [<f:link.typolink parameter="{none}" />]`;
  expect(await htmlOf(source, { link: { url: 't3://page?uid=3', title: 'T' } })).toBe(
    '<a class="a" href="#">1</a> <a href="#">2</a> <a href="#" title="T">3</a> <a href="#">4</a> # https://example.org/ []',
  );
});

test('f:render.text escapes text, and sanitises rich text', async () => {
  const source = ['header', 'teaser', 'bodytext', 'none']
    .map((field) => `{record -> f:render.text(field: '${field}')}`)
    .join('|');
  const record = {
    header: '<b>A</b>',
    teaser: 'a\nb',
    bodytext: '<p onclick="x()"><a href="t3://page?uid=4">more</a></p>',
  };
  expect(await htmlOf(source, { record })).toBe('&lt;b&gt;A&lt;/b&gt;|a<br />\nb|<p><a href="#">more</a></p>|');
});

test.each([
  ['<f:cObject typoscriptObjectPath="lib.<menu>" />', 'f:cObject lib.&lt;menu&gt;'],
  ['<f:render.record record="{record}" />', 'f:render.record tt_content.text 5'],
  ['<f:render.contentArea contentArea="{content.sidebar}" />', 'f:render.contentArea sidebar'],
  ['<f:image src="12" treatIdAsReference="1" />', 'f:image 12'],
  ['<f:media file="{none}" />', 'f:media'],
])('%s gives a placeholder that names it', async (source, label) => {
  const name = `${PRIVATE}/Pages/Default.html`;
  const html = await (await previewOf({ [name]: source })).html({ record: { uid: 5, CType: 'text' } }, name);
  expect(html).toMatch(/^<span data-placeholder [^>]*>[^<]*<\/span>$/);
  expect(html).toContain(`>${label}<`);
});

describe('pictures', () => {
  test('are scaled, come as data URLs, and leave nothing on the disk', async () => {
    const source = `<f:image image="{images.0}" width="50c" height="50c" fileExtension="webp" />
      <f:image src="${OAK}" maxWidth="80" base64="1" /> {f:uri.image(src: images.0.uid, width: 20, absolute: 1)}
      <f:media file="Resources/Public/oak.jpg" width="40" /> <f:image src="{images.0.publicUrl}" width="6" /> {f:image.srcset(image: images.0, srcset: '10w, 30w')}
      {images.0.publicUrl} {f:uri.resource(path: 'oak.jpg')}`;
    const { html, root } = await previewOf({ [PAGE]: source });
    const before = fs.readdirSync(root, { recursive: true });
    const variables = { images: [OAK] };
    const text = await html(variables);
    const sizes = ['80x40', '20x10', '40x20', '6x3', '10x5', '30x15', '400x200', '400x200'];
    expect(await picturesIn(text)).toEqual(['webp 50x50', ...sizes.map((size) => `jpeg ${size}`)]);
    expect(text).not.toMatch(/localhost|\?\d/);
    expect(variables).toEqual({ images: [OAK] });
    expect(fs.readdirSync(root, { recursive: true })).toEqual(before);
  });

  test('have the properties of their file, and those of the data', async () => {
    const crop = { default: { cropArea: { x: 0, y: 0, width: 0.25, height: 1 } } };
    const source = '{image} {image.properties.width} {image.mimeType} {image.credit} <f:image image="{image}" />';
    const html = await htmlOf(source, { image: { path: OAK, alternative: 'An oak', credit: 'Ada', crop } });
    expect(html).toMatch(/^EXT:shop\/\S+ 400 image\/jpeg Ada <img .* alt="An oak" \/>$/);
    expect(await picturesIn(html)).toEqual(['jpeg 100x200']);
  });

  test('one that does not exist is an error with its place', async () => {
    await expect(htmlOf('\n<f:image image="{image}" />', { image: 'ash.jpg' })).rejects.toMatchObject({
      reason: 'the file ash.jpg does not exist',
      line: 2,
    });
  });
});

test('styles and scripts come with the files that they name', async () => {
  const { render } = await previewOf({
    [PAGE]: `<f:asset.css identifier="a" href="EXT:shop/Resources/Public/card.css" media="screen" />
      <f:asset.css identifier="b" priority="1">p { margin: 0 }</f:asset.css>
      <f:asset.script identifier="c" src="EXT:shop/Resources/Public/main.js" type="module" />
      <f:asset.script identifier="d" src="https://example.org/x.js" />`,
    'Resources/Public/main.js': 'import "./part.js"; console.log("</script>");',
    'Resources/Public/part.js': '1',
  });
  const [{ html, styles, scripts }, other] = await Promise.all([
    render(`EXT:shop/${PAGE}`),
    render(CARD, { title: '' }),
  ]);
  expect(html.trim()).toBe('');
  expect(styles).toEqual([
    '<style>p { margin: 0 }</style>',
    expect.stringMatching(
      /^<style media="screen" data-source="EXT:shop\/Resources\/Public\/card.css">@import "data:text\/css.*url\('data:image\/jpeg/s,
    ),
  ]);
  expect(scripts).toEqual([
    '<script type="module" data-source="EXT:shop/Resources/Public/main.js">import "data:text/javascript;charset=utf-8;base64,MQ=="; console.log("<\\/script>");</script>',
    '<script src="https://example.org/x.js"></script>',
  ]);
  expect([other.styles.length, other.scripts]).toEqual([1, []]);
});

describe('the root', () => {
  test("may be a project, whose site's settings and files count", async () => {
    const source = '{settings.shop.name} <f:image image="{image}" width="10" />';
    const inPackage = Object.entries({ ...SHOP, [PAGE]: source }).map(([name, content]) => [
      `packages/shop/${name}`,
      content,
    ]);
    const siteNamed = (name: string, rootPageId: number) => ({
      [`config/sites/${name}/config.yaml`]: {
        rootPageId,
        base: `https://${name}.example/`,
        dependencies: ['acme/shop'],
      },
      [`config/sites/${name}/settings.yaml`]: { 'shop.name': name },
    });
    const picture = { 'public/fileadmin/oak.jpg': SHOP['Resources/Public/oak.jpg'] };
    const root = folderWith({
      ...Object.fromEntries(inPackage),
      ...siteNamed('ash', 3),
      ...siteNamed('elm', 9),
      ...picture,
    });
    for (const site of [undefined, 'elm']) {
      const { html } = await (await preview({ root, site })).render(`EXT:shop/${PAGE}`, { image: 'fileadmin/oak.jpg' });
      expect([html.split(' ')[0], await picturesIn(html)]).toEqual([site ?? 'ash', ['jpeg 10x5']]);
    }
    await expect(preview({ root, site: 'eln' })).rejects.toThrow('has no site "eln". Did you mean "elm"?');
  });

  test('may be a package with neither composer.json nor sets', async () => {
    const folder = folderWith({
      'old_shop/Configuration/TypoScript/setup.typoscript': 'plugin.tx_oldshop.settings.limit = 5',
      [`old_shop/${PAGE}`]: '{settings.limit} <f:format.html>text</f:format.html>',
    });
    const templates = await preview({ root: path.join(folder, 'old_shop') });
    expect((await templates.render(`EXT:old_shop/${PAGE}`)).html).toBe('5 <p>text</p>');
  });

  test('may be left out', async () => {
    const templates = await preview({ templateRootPaths: folderWith({ 'a.html': '<f:link.page>{a}</f:link.page>' }) });
    expect((await templates.render('a', { a: 1 })).html).toBe('<a href="#">1</a>');
  });
});

test('the fields of a form without a name show their properties', async () => {
  const { render } = await previewOf({
    [PAGE]: '<f:form object="{order}"><f:form.textfield property="city"/></f:form>',
  });
  const { html } = await render(`EXT:shop/${PAGE}`, { order: { city: 'Oslo' } });
  expect(html).toMatch(/<input(?=[^>]* name="city")(?=[^>]* value="Oslo")/);
});

test('mistakes get a clear error', async () => {
  const { render, close } = await previewOf({ [PAGE]: '' });
  await expect(render(`EXT:shop/${PRIVATE}/Templates/Pgae.html`)).rejects.toThrow('Did you mean "Page.html"?');
  await expect(render('EXT:other/a.html')).rejects.toThrow('The packages here are: shop.');
  await expect(render('EXT:shop/../a.html')).rejects.toThrow('It leaves its package.');
  await expect(render('../a.html')).rejects.toThrow('It lies outside');
  await expect(preview({ root: folderWith() })).rejects.toThrow('is neither a TYPO3 project nor a package');
  await expect(preview({ rot: '.' } as object)).rejects.toThrow('preview() has no option "rot". Did you mean "root"?');
  await close();
  await expect(render(`EXT:shop/${PAGE}`)).rejects.toThrow('closed');
});

test('the command prints styles and markup', async () => {
  const root = folderWith({ ...SHOP, 'card.json': { title: 'Oak', image: OAK } });
  const { status, stdout, stderr } = await command(
    'render',
    CARD,
    '--preview',
    root,
    '--data',
    path.join(root, 'card.json'),
  );
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^<style .*<\/style>\s*<article><h2>Oak<\/h2><img src="data:image\/jpeg/s);
});
