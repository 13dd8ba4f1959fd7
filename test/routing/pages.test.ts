import { describe, expect, test } from 'vitest';
import { requestFor, routeLab } from './support.js';

const member = { id: 1, groups: [1] };
const page = (uid: number, values: Record<string, string | number>) =>
  `INSERT INTO pages (uid, pid, title, ${Object.keys(values)}) VALUES (${uid}, 1, 'New', '${Object.values(values).join("', '")}');`;

describe('access', () => {
  test('a login opens restricted pages and their subpages, and closes others', async () => {
    const lab = await routeLab();
    expect(await lab.outcome('/members', member)).toBe('page 80');
    expect(await lab.outcome('/members/downloads', member)).toBe('page 81');
    expect(await lab.outcome('/join', member)).toBe('403');
  });

  test('a page for a group needs that group', async () => {
    const lab = await routeLab({ sql: page(300, { slug: '/staff', doktype: 1, fe_group: '7,8' }) });
    expect(await lab.outcome('/staff', member)).toBe('403');
    expect(await lab.outcome('/staff', { id: 2, groups: [8] })).toBe('page 300');
  });

  test('neither a shortcut nor borrowed content opens a restricted page', async () => {
    const sql = [
      page(300, { slug: '/short', doktype: 4, shortcut: 81 }),
      page(301, { slug: '/borrow', doktype: 1, content_from_pid: 81 }),
      page(302, { slug: '/backend', doktype: 6 }),
    ].join('\n');
    const lab = await routeLab({ sql });
    expect(await lab.outcome('/short')).toBe('403');
    expect(await lab.outcome('/borrow')).toBe('403');
    expect((await lab.route('/borrow', member)).contentPageId).toBe(81);
    expect(await lab.outcome('/backend', member)).toBe('403');
  });
});

describe('pages that lead elsewhere', () => {
  test('shortcuts to another site, to a link page, and in a circle', async () => {
    const sql = [
      page(300, { slug: '/shop', doktype: 4, shortcut: 201 }),
      page(301, { slug: '/out', doktype: 4, shortcut: 50 }),
      page(302, { slug: '/circle', doktype: 4, shortcut: 302 }),
    ].join('\n');
    const lab = await routeLab({ sql });
    expect(await lab.outcome('/shop')).toBe('307 http://shop.example/store/basket');
    expect(await lab.outcome('/out')).toBe('307 https://partner.example/start?a=1&b=2');
    expect(await lab.outcome('/circle')).toBe('404');
  });

  test('a shortcut signs the parameters anew for its target', async () => {
    const lab = await routeLab();
    expect(await lab.outcome(await lab.url(40, { a: '1' }))).toBe(`307 ${await lab.url(21, { a: '1' })}`);
  });

  test('a shortcut that is asked for by id and L', async () => {
    const lab = await routeLab();
    expect(await lab.outcome('/index.php?id=40&L=1')).toBe('307 http://lab.example/de/produkte/stuehle');
  });

  test('link pages to a file and to a mail address', async () => {
    const sql = [
      page(300, { slug: '/prices', doktype: 3, link: 't3://file?uid=13' }),
      page(301, { slug: '/mail', doktype: 3, link: 'mailto:a@lab.example' }),
    ].join('\n');
    const lab = await routeLab({ sql });
    expect((await lab.route('/prices')).link).toMatchObject({ parameter: 't3://file?uid=13', status: 302 });
    expect(await lab.outcome('/mail')).toBe('404');
  });

  test('an external page of TYPO3 13', async () => {
    const lab = await routeLab({ site: 'lab13', sql: page(300, { slug: '/old', doktype: 3, url: 'fileadmin/a.pdf' }) });
    expect(await lab.outcome('/old')).toBe('303 http://lab.example/fileadmin/a.pdf');
  });
});

describe('mount points', () => {
  test('one that is replaced by its target redirects from its id', async () => {
    const lab = await routeLab();
    expect(await lab.outcome('/?id=61')).toBe('307 http://lab.example/guides/');
  });

  test('pages of another site, and a mount point among them', async () => {
    const sql = `
      INSERT INTO pages (uid, pid, title, slug, doktype, mount_pid) VALUES
        (300, 1, 'Shop', '/buy', 7, 200), (301, 200, 'Help', '/faq', 7, 70), (302, 70, 'Loop', '/shared/loop', 7, 70);`;
    const lab = await routeLab({ sql });
    expect(await lab.route('/buy/basket')).toMatchObject({ page: { uid: 201 }, mountPoint: '200-300' });
    expect(await lab.url(201, { MP: '200-300' })).toBe('http://lab.example/buy/basket');
    const nested = await lab.route('/buy/faq/care');
    expect(nested.rootline.map(({ uid }) => uid)).toEqual([72, 301, 300, 1]);
    expect(await lab.url(72, { MP: nested.mountPoint })).toBe('http://lab.example/buy/faq/care');
    expect(await lab.outcome(`/help${'/loop'.repeat(50)}`)).toBe('404');
  });
});

describe('cHash', () => {
  test('TYPO3 13 signs with MD5', async () => {
    const lab = await routeLab({ site: 'lab13' });
    expect(await lab.url(10, { colour: 'red' })).toBe(
      'http://lab.example/about?colour=red&cHash=c6b7e521d11799066d89d2b915f743ed',
    );
  });

  test('it holds for one page and one set of values', async () => {
    const lab = await routeLab();
    const url = await lab.url(10, { colour: 'red' });
    expect(await lab.route(url)).toMatchObject({ cacheable: true });
    expect(await lab.outcome(url.replace('red', 'blue'))).toBe('404');
    expect(await lab.outcome(url.replace('/about', '/blog'))).toBe('404');
  });

  test('where it is not enforced, unsigned parameters stay out of the cache', async () => {
    const lab = await routeLab({
      settings: {
        'FE/cacheHash/enforceValidation': 'false',
        'FE/cacheHash/requireCacheHashPresenceParameters': "['^shop[']",
        'FE/disableNoCacheParameter': 'false',
      },
    });
    expect(await lab.route('/about?colour=red')).toMatchObject({ cacheable: false });
    expect(await lab.route('/about?no_cache=1')).toMatchObject({ cacheable: false });
    expect(await lab.route('/about?utm_source=a')).toMatchObject({ cacheable: true, cacheKey: '' });
    expect(await lab.outcome('/about?shop[item]=1')).toBe('404');
  });

  test('a wrong one may be tolerated', async () => {
    const lab = await routeLab({ settings: { 'FE/pageNotFoundOnCHashError': 'false' } });
    expect(await lab.route('/about?colour=red&cHash=abc')).toMatchObject({ cacheable: false });
  });

  test('parameters can be excluded', async () => {
    const lab = await routeLab({
      settings: {
        'FE/cacheHash/excludedParameters': "['^ad_', '~[q]']",
        'FE/cacheHash/excludedParametersIfEmpty': "['=ref']",
      },
    });
    expect(await lab.outcome('/about?ad_id=1&search[q]=oak&ref=')).toBe('page 10');
    expect(await lab.outcome('/about?ref=1')).toBe('404');
  });
});

describe('what a site configures', () => {
  test('static routes to a page and to a file', async () => {
    const routes = [
      { route: 'feed.xml', type: 'uri', source: 't3://page?uid=30&type=9' },
      { route: 'prices.pdf', type: 'uri', source: 't3://file?uid=13' },
      { route: 'secret', type: 'asset', asset: '../config/system/settings.php' },
    ];
    const lab = await routeLab({ config: { routes } });
    expect(await lab.match('/feed.xml')).toEqual({ kind: 'forward', url: 'http://lab.example/blog?type=9' });
    expect(await lab.match('/prices.pdf')).toEqual({ kind: 'file', path: expect.stringMatching(/price-list\.pdf$/) });
    expect(await lab.outcome('/secret')).toBe('404');
  });

  test('error pages in the language of the request, and the way to the login', async () => {
    const errorHandling = [
      { errorCode: 404, errorHandler: 'Page', errorContentSource: 't3://page?uid=110' },
      { errorCode: 403, errorHandler: 'LoginRedirect', loginRedirectTarget: 't3://page?uid=82' },
    ];
    const lab = await routeLab({ config: { errorHandling } });
    const handler = async (url: string, visitor?: typeof member) => {
      const refusal = await lab.match(url, visitor);
      return refusal?.kind === 'refusal' && lab.router.errorHandler(refusal, requestFor(url), visitor);
    };
    expect(await handler('/de/nichts')).toEqual({ type: 'Page', url: 'http://lab.example/de/nicht-gefunden' });
    expect(await handler('/members')).toEqual({
      type: 'LoginRedirect',
      url: await lab.url(82, { return_url: 'http://lab.example/members' }),
    });
    expect(await handler('/join', member)).toBeUndefined();
  });
});
