import { describe, expect, test } from 'vitest';
import { onlyFields, serveHeadless } from './support.js';

const FRONTEND = 'headless: 1\nfrontendBase: http://front.example\nfrontendApiProxy: http://front.example/api';
const AS_JSON = { headers: { accept: 'application/json' } };

test('type 835 lists the domains of headless sites', async () => {
  const { json } = await serveHeadless({ config: FRONTEND });
  expect(await json('/?type=835')).toEqual([
    {
      name: 'front.example',
      baseURL: 'http://front.example',
      api: { baseURL: 'http://front.example/api' },
      i18n: { locales: ['en_US', 'de_DE', 'fr_FR', 'da_DK'], defaultLocale: 'en_US' },
    },
  ]);
});

test('the root sites are a menu, or what a function makes of them', async () => {
  const { json } = await serveHeadless({
    setup: onlyFields(`menu.dataProcessing.10 = headless-root-sites
      menu.dataProcessing.10.as = sites
      none < .menu
      none.dataProcessing.10.allowedSites = 200
      own < .menu
      own.dataProcessing.10.siteSchema = Lab\\Schema`),
    options: { userFuncs: { 'Lab\\Schema': (roots) => roots.map(({ site }) => site.identifier) } },
  });
  expect(await json('/about')).toEqual({
    menu: [{ title: 'Home', link: 'http://lab.example', active: 1, current: 0, spacer: 0 }],
    none: [],
    own: ['main'],
  });
});

test('mixed mode says that it varies, and the cache keeps both answers apart', async () => {
  const { ask } = await serveHeadless({
    config: 'headless: 2',
    sets: ['example/lab'],
    setup: 'page.10 = TEXT\npage.10.typolink.parameter = t3://file?uid=13\npage.10.typolink.returnLast = url',
  });
  for (const _ of ['rendered', 'cached']) {
    const [html, json] = [await ask('/'), await ask('/', AS_JSON)];
    expect([html.text, html.headers.vary]).toEqual(['/fileadmin/documents/price-list.pdf', 'Accept']);
    expect([json.text, json.headers.vary]).toEqual([`http://lab.example${html.text}`, 'Accept']);
  }
});

test.each([
  '{ errorCode: 404, errorHandler: Page, errorContentSource: "t3://page?uid=10" }',
  '{ errorCode: 404, errorHandler: Fluid, errorFluidTemplate: "fileadmin/404.html" }',
])('in mixed mode, the error page of %s varies too', async (handler) => {
  const { ask } = await serveHeadless({
    config: `headless: 2\nerrorHandling: [${handler}]`,
    sets: ['example/lab', 'friendsoftypo3/headless-mixed'],
    files: { 'public/fileadmin/404.html': 'Gone' },
  });
  for (const asking of [{}, AS_JSON]) {
    expect(await ask('/nothing', asking)).toMatchObject({
      status: 404,
      headers: { vary: expect.stringMatching(/^Accept(?:,|$)/) },
    });
  }
});

test('with redirectMiddlewares, a redirect is described to a front end alone', async () => {
  const { ask, json } = await serveHeadless({
    config: FRONTEND.replace('1', '2'),
    features: ['redirectMiddlewares'],
  });
  expect(await json('/bestseller', AS_JSON)).toEqual({ redirectUrl: '/products/chairs-tables', statusCode: 307 });
  expect(await json('/partner', AS_JSON)).toEqual({
    redirectUrl: 'https://partner.example/start?a=1&b=2',
    statusCode: 303,
  });
  expect(await json('/bestseller?type=834', AS_JSON)).toHaveProperty('navigation');
  expect(await ask('/bestseller')).toMatchObject({
    status: 307,
    headers: { location: 'http://lab.example/products/chairs-tables', vary: 'Accept' },
  });
});

test('the features for files and for readable JSON', async () => {
  const { ask } = await serveHeadless({
    config: FRONTEND,
    features: ['storageProxy', 'assetsCacheBusting', 'prettyPrint'],
  });
  const { text } = await ask('/');
  expect(text).toMatch(/^\{\n {4}"id": 1,\n/);
  expect(JSON.parse(text).media[0].publicUrl).toMatch(/^http:\/\/front.example\/api\/fileadmin\/.*\.jpg\?\d+$/);
});

describe('with storageProxy', () => {
  const storage = (uid: number, basePath: string, isPublic = 1) => `
    INSERT INTO sys_file_storage (uid, name, driver, is_public, is_online, configuration)
    SELECT ${uid}, 'Other', 'Local', ${isPublic}, 1, REPLACE(REPLACE(configuration, 'fileadmin/', '${basePath}'), 'relative', 'absolute')
    FROM sys_file_storage WHERE uid = 1;
    INSERT INTO sys_file (uid, storage, identifier, name, extension) VALUES (${uid}, ${uid}, '/a b.txt', 'a b.txt', 'txt');`;
  const linkTo = (name: string, uid: number) =>
    `${name} = TEXT\n${name}.typolink.parameter = t3://file?uid=${uid}\n${name}.typolink.returnLast = url`;
  const throughProxy = expect.stringMatching(/^http:\/\/front.example\/api\/fileadmin\/[^:]+$/);

  test('every address of a file goes through the proxy, or to frontendFileApi', async () => {
    const { json } = await serveHeadless({
      config: `${FRONTEND}\nfrontendFileApi: http://front.example/files`,
      features: ['storageProxy'],
      sql: storage(901, '/srv/files/') + storage(902, '/srv/secret/', 0),
      setup: onlyFields(`picture = IMG_RESOURCE
        picture.file = fileadmin/images/landscape.jpg
        picture.file.width = 20
        text = TEXT
        text.data = file:13:publicUrl
        template = COA
        template.10 = FLUIDTEMPLATE
        template.10.template = TEXT
        template.10.template.value = {files.0.publicUrl}
        template.10.dataProcessing.10 = files
        template.10.dataProcessing.10.files = 13
        ${linkTo('link', 13)}
        absolute < .link
        absolute.typolink.forceAbsoluteUrl = 1
        ${linkTo('elsewhere', 901)}
        ${linkTo('secret', 902)}`),
    });
    expect(await json('/')).toEqual({
      picture: throughProxy,
      text: throughProxy,
      template: throughProxy,
      link: throughProxy,
      absolute: throughProxy,
      elsewhere: 'http://front.example/files/a%20b.txt',
      secret: expect.stringContaining('http://lab.example/index.php?eID=dumpFile'),
    });
  });

  test('so do og:image and a redirect to a file', async () => {
    const { json } = await serveHeadless({
      config: FRONTEND,
      features: ['storageProxy', 'redirectMiddlewares'],
      sql: `CREATE TABLE sys_redirect (uid int, source_host text, source_path text, target text);
        INSERT INTO sys_redirect VALUES (1, '*', '/prices', 't3://file?uid=13');
        UPDATE pages SET og_image = 1 WHERE uid = 1;
        INSERT INTO sys_file_reference (uid, pid, uid_local, uid_foreign, tablenames, fieldname) VALUES (9001, 1, 1, 1, 'pages', 'og_image');`,
    });
    expect((await json('/')).seo.meta).toContainEqual({ property: 'og:image', content: throughProxy });
    expect(await json('/prices')).toEqual({ redirectUrl: '/api/fileadmin/documents/price-list.pdf', statusCode: 307 });
  });
});

test('with elementBodyResponse, a post may ask for one element', async () => {
  const { json } = await serveHeadless({ features: ['elementBodyResponse'] });
  const post = (body: string) =>
    json('/elements/special', {
      method: 'POST',
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
      body,
    });
  expect(await post('responseElementId=150')).toMatchObject({ id: 150, type: 'html' });
  expect(await post('responseElementId=22')).toEqual([]);
  expect(await post('responseElementId=22&responseElementRecursive=1')).toMatchObject({ id: 22 });
});

test('the index of the sitemaps leads through the proxy, and a sitemap to the front end', async () => {
  const { ask } = await serveHeadless({ config: FRONTEND, sets: ['friendsoftypo3/headless', 'typo3/seo-sitemap'] });
  const [, part = ''] = /<loc>http:\/\/front.example\/api(.*?)</.exec((await ask('/?type=1533906435')).text) ?? [];
  expect((await ask(part.replaceAll('&amp;', '&'))).text).toContain('<loc>http://front.example/about</loc>');
});

test('the initial data tells a visitor who is logged in', async () => {
  const user = ({ headers }) => (headers.cookie ? { id: 1, groups: [1] } : undefined);
  const { json } = await serveHeadless({ options: { user } });
  expect((await json('/?type=834', { headers: { cookie: 'in=1' } })).user).toEqual({ logged: true });
  expect(await json('/?type=834')).not.toHaveProperty('user');
});

test('a template record includes the same TypoScript', async () => {
  const { json } = await serveHeadless({
    sets: ['example/lab'],
    sql: `INSERT INTO sys_template (uid, pid, root, clear, include_static_file)
      VALUES (900, 1, 1, 3, 'EXT:headless/Configuration/TypoScript');`,
  });
  expect(await json('/products')).toMatchObject({ id: 20, seo: { title: 'Lab Furniture: Products' } });
});
