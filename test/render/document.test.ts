import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { renderLab, serveLab } from '../support/lab.js';

const CSS = 'EXT:lab/Resources/Public/Css';
const JS = 'EXT:lab/Resources/Public/JavaScript';

const documentWith = (setup: string, server = {}) => renderLab(`page.config >\n${setup}`, server);

describe('properties that TYPO3 14 dropped', () => {
  test('bodyTagMargins adds attributes, or a rule with useCSS', async () => {
    expect(await documentWith('page.bodyTagMargins = 4')).toContain(
      '<body leftmargin="4" topmargin="4" marginwidth="4" marginheight="4">',
    );
    const html = await documentWith(
      'page.bodyTagMargins = 4\npage.bodyTagMargins.useCSS = 1\nconfig.inlineStyle2TempFile = 0',
    );
    expect(html).toContain('BODY {margin: 4px 4px 4px 4px;}');
    expect(html).toContain('<body>');
  });

  test('CSS_inlineStyle is passed on as CSS', async () => {
    const html = await documentWith('page.CSS_inlineStyle = p { color: red; }\nconfig.inlineStyle2TempFile = 0');
    expect(html).toMatch(/<style>[^<]*p \{ color: red; \}/);
  });

  test('stylesheet comes before includeCSS', async () => {
    const html = await documentWith(`page.includeCSS.a = ${CSS}/main.css\npage.stylesheet = ${CSS}/print.css`);
    expect(html).toMatch(/print\.css[\s\S]*main\.css/);
  });

  test('import includes a style sheet with @import', async () => {
    const html = await documentWith(`page.includeCSS.a = ${CSS}/main.css\npage.includeCSS.a.import = 1`);
    expect(html).toMatch(/<style media="all">\n@import url\("\/_assets\/\w+\/Css\/main\.css\?\d+"\);/);
  });

  test('frameSet shows other types of the page in frames', async () => {
    const html = await documentWith(`
      menu = PAGE
      menu.typeNum = 1
      page.frameSet {
        cols = 200,*
        10 = FRAME
        10.obj = menu
        20 = FRAME
        20.src = https://other.example/
        20.name = main
      }`);
    expect(html).toContain(
      '<frameset cols="200,*">\n<frame src="/?type=1" name="menu" />\n<frame src="https://other.example/" name="main" />\n</frameset>',
    );
  });

  test('javascriptLibs holds inline code for the end of the body', async () => {
    const html = await documentWith(
      'config.removeDefaultJS = 0\npage.javascriptLibs.10 = TEXT\npage.javascriptLibs.10.value = start();',
    );
    expect(html).toMatch(/<body>[\s\S]*<script>[^<]*start\(\);/);
  });

  test('compressCss drops comments and spaces outside strings, unless a file declines', async () => {
    const lab = await serveLab({
      setup: `page.config >
        config.compressCss = 1
        page.includeCSS {
          a = ${CSS}/loose.css
          b = ${CSS}/print.css
          b.disableCompression = 1
        }`,
      files: {
        'packages/lab/Resources/Public/Css/loose.css':
          '/* it\'s */\na :hover ,\nb {\n  content: "a ; /* b */";\n  top: calc( 1px + 2px );\n}\n',
      },
    });
    const links = [...(await lab.ask()).text.matchAll(/rel="stylesheet" href="([^"]+)"/g)].map(([, url]) => url);
    expect((await lab.ask(links[0])).text).toBe('a :hover,b{content:"a ; /* b */";top:calc(1px + 2px);}');
    expect(links[1]).toContain('/Css/print.css');
  });

  test('concatenateCss joins neighbours and keeps their relative addresses working', async () => {
    const lab = await serveLab({
      setup: `page.config >
        config.concatenateCss = 1
        page.includeCSS {
          a = ${CSS}/main.css
          b = ${CSS}/print.css
          c = https://cdn.example/c.css
        }`,
    });
    const links = [...(await lab.ask()).text.matchAll(/rel="stylesheet" href="([^"]+)"/g)].map(([, url]) => url);
    expect(links).toEqual([expect.stringMatching(/^\/typo3temp\/assets\/css\/\w+\.css$/), 'https://cdn.example/c.css']);
    const { text } = await lab.ask(links[0]);
    expect(text).toContain('@media print');
    expect((await lab.ask(/url\('([^']+)'\)/.exec(text)?.[1])).status).toBe(200);
  });

  test('concatenateJs leaves out what is excluded', async () => {
    const setup = `config.concatenateJs = 1\npage.includeJS.a = ${JS}/main.js\npage.includeJS.b = ${JS}/library.js`;
    expect((await documentWith(setup)).match(/<script/g)).toHaveLength(1);
    expect(
      (await documentWith(`${setup}\npage.includeJS.b.excludeFromConcatenation = 1`)).match(/<script/g),
    ).toHaveLength(2);
  });
});

test('inlineSettings and label files set TYPO3.settings and TYPO3.lang', async () => {
  const labels = `<xliff version="1.2"><file><body>
    <trans-unit id="js.save"><source>Save</source></trans-unit>
    <trans-unit id="other"><source>Other</source></trans-unit>
  </body></file></xliff>`;
  const html = await documentWith(
    `page.inlineSettings.note = </script>
    page.inlineLanguageLabelFiles.a = EXT:lab/Resources/Private/Language/js.xlf
    page.inlineLanguageLabelFiles.a.selectionPrefix = js.
    page.inlineLanguageLabelFiles.a.stripFromSelectionName = js.`,
    { files: { 'packages/lab/Resources/Private/Language/js.xlf': labels } },
  );
  const [, script] = /<script>(.*?)<\/script>/s.exec(html) ?? [];
  expect(new Function(`${script}; return TYPO3;`)()).toEqual({
    settings: { TS: { note: '</script>' } },
    lang: { save: 'Save' },
  });
});

test('a meta tag may occur several times', async () => {
  const html = await documentWith(
    'page.meta.og:locale:alternate.value {\n1 = de_DE\n2 = fr_FR\n}\npage.meta.og:locale:alternate.attribute = property',
  );
  expect(html).toContain(
    '<meta property="og:locale:alternate" content="de_DE">\n<meta property="og:locale:alternate" content="fr_FR">',
  );
});

test('inline CSS stays in the page when its file cannot be written', async () => {
  const lab = await serveLab({
    setup: 'page.config >\npage.cssInline.10 = TEXT\npage.cssInline.10.value = b { top: 0 }',
  });
  fs.writeFileSync(path.join(lab.root, 'public/typo3temp'), 'a file where the folder should be');
  expect((await lab.ask()).text).toMatch(/<style>[^<]*b \{ top: 0 \}/);
  expect(lab.logged.join()).toContain('cannot write');
});

test('a header with a line break in it is refused', async () => {
  const lab = await serveLab({ setup: 'config.additionalHeaders.10.header (\nX-One: a\nSet-Cookie: b=c\n)' });
  const { status, headers } = await lab.ask();
  expect([status, headers['x-one'], headers['set-cookie']]).toEqual([200, undefined, undefined]);
  expect(lab.logged.join()).toMatch(/setup\.typoscript:1: .* is no valid header/);
});
