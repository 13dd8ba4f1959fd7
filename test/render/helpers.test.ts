import { describe, expect, it } from 'vitest';
import { type LabServer, serveLab } from '../support/lab.js';

const PACKAGE = 'packages/lab';
const ASSETS = '/_assets/212a707cb245f53e4c5e9930cbbdeb21';
const WITH_HEAD = 'page.config >';

function serveTemplate(template: string, { setup = '', files, ...server }: LabServer = {}) {
  return serveLab({
    setup: `page.10 = FLUIDTEMPLATE\npage.10.file = EXT:lab/Case.html\n${setup}`,
    files: { [`${PACKAGE}/Case.html`]: template, ...files },
    ...server,
  });
}

const render = async (template: string, server?: LabServer) =>
  (await (await serveTemplate(template, server)).ask()).text;

describe('f:asset.module', () => {
  const files = {
    [`${PACKAGE}/Configuration/JavaScriptModules.php`]: `<?php return ['dependencies' => ['core'], 'imports' => [
      '@lab/' => ['path' => 'EXT:lab/Resources/Public/JavaScript/', 'exclude' => ['EXT:lab/Resources/Public/JavaScript/lib']],
      'far</script>' => 'https://cdn.example/far.js?</script>',
    ]];`,
    [`${PACKAGE}/Resources/Public/JavaScript/parts/menu.js`]: '',
  };

  it('loads a module once, by the address that the import map has for it', async () => {
    const html = await render('<f:asset.module identifier="@lab/main.js" />'.repeat(2), { setup: WITH_HEAD, files });
    const { imports } = JSON.parse(/<script type="importmap">(.*?)<\/script>/.exec(html)?.[1] ?? '');
    expect(imports).toEqual({
      '@lab/': `${ASSETS}/JavaScript/`,
      '@lab/main.js': expect.stringMatching(/JavaScript\/main\.js\?\d+$/),
      '@lab/parts/menu.js': expect.stringMatching(/JavaScript\/parts\/menu\.js\?\d+$/),
      'far</script>': 'https://cdn.example/far.js?%3C/script%3E',
    });
    expect(html.match(/<script type="module".*/g)).toEqual([
      `<script type="module" async="async" src="${imports['@lab/main.js']}"></script>`,
    ]);
  });

  it('reports a module that no package has', async () => {
    const lab = await serveTemplate('<f:asset.module identifier="@other/a.js" />', { setup: WITH_HEAD, files });
    expect((await lab.ask()).text).not.toContain('type="module"');
    expect(lab.logged.join()).toContain('the JavaScript module @other/a.js');
  });
});

describe('f:security', () => {
  it('gives each answer one nonce of its own', async () => {
    const lab = await serveTemplate('{f:security.nonce()} {f:security.nonce(scope: "static")}');
    const first = (await lab.ask()).text;
    expect(first).toMatch(/^([\w-]{40,}) \1$/);
    expect((await lab.ask()).text).not.toBe(first);
  });

  it("takes the nonce of the app's policy, also for assets", async () => {
    let count = 0;
    const policy = (_request, response, next) => {
      response.set('Content-Security-Policy', `script-src 'nonce-n${++count}'`);
      next();
    };
    const template = '<f:asset.script identifier="a" csp="1">go()</f:asset.script>';
    const lab = await serveTemplate(template, { setup: WITH_HEAD, prepare: (app) => void app.use(policy) });
    expect((await lab.ask()).text).toContain('<script nonce="n1">go()');
    expect((await lab.ask()).text).toContain('<script nonce="n2">go()');
  });

  it('tells visitors apart on a cached page', async () => {
    const roles = ['1', 'Dealers', '2'].map((role) => `{f:security.ifHasRole(role: '${role}', then: 'y', else: 'n')}`);
    const user = ({ headers }) => headers.groups && { id: 1, groups: [Number(headers.groups)] };
    const template = `{f:security.ifAuthenticated(then: 'in', else: 'out')} ${roles.join('')}`;
    const lab = await serveTemplate(template, { options: { user } });
    expect((await lab.ask('/', { headers: { groups: '1' } })).text).toBe('in yyn');
    expect((await lab.ask('/', { headers: { groups: '2' } })).text).toBe('in nny');
    expect((await lab.ask()).text).toBe('out nnn');
  });
});

describe('in a site', () => {
  it.each([
    ['<f:form />', /^<form action="\/" method="post"><\/form>$/],
    ['<f:form action="/cart" />', /action="\/cart"/],
    ['<f:form pageUid="10" section="top" />', /action="\/about#top"/],
    [
      '<f:form action="find" extensionName="Lab" pluginName="List" />',
      /action="\/\?tx_lab_list%5Baction%5D=find&amp;cHash=/,
    ],
    [
      '<core:normalizedUrl pathOrUrl="EXT:lab/Resources/Public/Css/main.css" />',
      /^http:\/\/lab\.example\/_assets\/.*css\?\d+$/,
    ],
    ['<f:debug.render section="S" /><f:section name="S">s</f:section>', /^s$/],
    ['<f:translate key="LLL:EXT:lab/Resources/Private/Language/locallang:more" />', /^Read more$/],
    ['<f:feature name="extbase.consistentDateTimeHandling">on</f:feature>', /^on$/],
    ['<f:flashMessages as="all">never</f:flashMessages>.', /^\.$/],
    ['{f:asset.styleAttr(value: \' font: "A" \')}', /^font: &quot;A&quot;$/],
  ])('%s', async (template, html) => {
    expect(await render(template)).toMatch(html);
  });

  it('f:page.meta takes any type, and only the details that a well-known tag has', async () => {
    const image = '<f:page.meta property="og:image" subProperties="{width: 1, other: 2}">/a.jpg</f:page.meta>';
    const html = await render(`${image}<f:page.meta property="sku" type="itemprop">7</f:page.meta>`, {
      setup: WITH_HEAD,
    });
    expect(html).toContain('<meta property="og:image:width" content="1">\n<meta itemprop="sku" content="7">');
  });

  it('f:render.contentArea renders its children for each record', async () => {
    const area = '<f:render.contentArea contentArea="{content.main}" recordAs="r">[{r.header}]</f:render.contentArea>';
    const setup = 'page.10 = PAGEVIEW\npage.10.paths.10 = EXT:lab/View/';
    const files = { [`${PACKAGE}/View/Pages/Start.html`]: `{page -> f:render.text(field: 'title')}${area}` };
    expect(await render('', { setup, files })).toBe('Home[Welcome][The workshop]');
  });

  it('the components and namespaces of a package are found', async () => {
    const files = {
      [`${PACKAGE}/Configuration/Fluid/ComponentCollections.php`]: `<?php return ['Lab\\\\Components' => ['templatePaths' => [10 => 'EXT:lab/Components']]];`,
      [`${PACKAGE}/Configuration/Fluid/Namespaces.php`]: `<?php return ['lab' => ['Lab\\\\Components']];`,
      [`${PACKAGE}/Components/Atom/Link/Link.fluid.html`]:
        '<f:argument name="to" type="int" /><f:link.page pageUid="{to}"><f:slot /></f:link.page>',
    };
    expect(await render('<lab:atom.link to="10">{data.title}</lab:atom.link>', { files })).toBe(
      '<a href="/about">Home</a>',
    );
  });
});
