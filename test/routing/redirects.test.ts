import { expect, test } from 'vitest';
import { routeLab } from './support.js';

const DEFAULTS = {
  deleted: 0,
  disabled: 0,
  starttime: 0,
  endtime: 0,
  source_host: '*',
  source_path: '',
  is_regexp: 0,
  force_https: 0,
  respect_query_parameters: 0,
  keep_query_parameters: 0,
  target: '',
  target_statuscode: 307,
};

function withRedirects(...redirects: Partial<typeof DEFAULTS>[]) {
  const columns = Object.entries(DEFAULTS).map(
    ([name, value]) => `${name} ${typeof value === 'number' ? 'int' : 'text'}`,
  );
  const rows = redirects.map((row, index) => [index + 1, 1, ...Object.values({ ...DEFAULTS, ...row })]);
  const values = rows.map((row) => `(${row.map((value) => JSON.stringify(value))})`);
  return routeLab({
    sql: `CREATE TABLE sys_redirect (uid int NOT NULL, pid int, ${columns}, PRIMARY KEY (uid));
      INSERT INTO sys_redirect VALUES ${values};`,
  });
}

test('a redirect comes before the page, with or without a last slash', async () => {
  const lab = await withRedirects({
    source_path: '/about/',
    target: 't3://page?uid=11&_language=1#5',
    target_statuscode: 301,
  });
  expect(await lab.outcome('/about')).toBe('301 http://lab.example/de/ueber-uns/mannschaft#c5');
  expect(await lab.outcome('/about/?a=1')).toBe('301 http://lab.example/de/ueber-uns/mannschaft#c5');
  expect(await lab.outcome('/about/team')).toBe('page 11');
});

test('the host itself wins over any host, and the query over none', async () => {
  const lab = await withRedirects(
    { source_path: '/größe', target: '/any' },
    { source_path: '/größe', source_host: 'lab.example', target: '/own' },
    { source_path: '/größe?a=1', source_host: 'lab.example', target: '/query', respect_query_parameters: 1 },
  );
  expect(await lab.outcome('http://former.example/gr%C3%B6%C3%9Fe')).toBe('307 http://former.example/any');
  expect(await lab.outcome('/gr%C3%B6%C3%9Fe?a=2')).toBe('307 http://lab.example/own');
  expect(await lab.outcome('/gr%C3%B6%C3%9Fe?a=1')).toBe('307 http://lab.example/query');
  expect(await lab.outcome('http://untrusted.test/gr%C3%B6%C3%9Fe')).toBe('nothing');
});

test('one that is off, out of its time, circular, broken or without a target is passed over', async () => {
  const lab = await withRedirects(
    { source_path: '/about', target: '/a', disabled: 1 },
    { source_path: '/about', target: '/b', deleted: 1 },
    { source_path: '/about', target: '/c', endtime: 1000 },
    { source_path: '#(#', target: '/d', is_regexp: 1 },
    { source_path: '/blog', target: 't3://page?uid=30' },
    { source_path: '/products', target: 't3://page?uid=15' },
  );
  expect(await lab.outcome('/about')).toBe('page 10');
  expect(await lab.outcome('/blog')).toBe('page 30');
  expect(await lab.outcome('/products')).toBe('page 20');
  expect(lab.logged.join()).toContain('The redirect 4 is left out');
});

test('it may keep the query and force https', async () => {
  const lab = await withRedirects(
    { source_path: '/old', target: 'http://new.example/?b=2', keep_query_parameters: 1, force_https: 1 },
    { source_path: '/team', target: 't3://page?uid=11', keep_query_parameters: 1 },
    { source_path: '/prices', target: 't3://file?uid=13', keep_query_parameters: 1 },
  );
  expect(await lab.outcome('/old?a=1&b=1')).toBe('307 https://new.example/?a=1&b=2');
  expect(await lab.outcome('/team?a=1')).toBe(`307 ${await lab.url(11, { a: '1' })}`);
  expect((await lab.route('/prices?a=1')).link).toEqual({
    parameter: 't3://file?uid=13',
    additionalParams: '&a=1',
    status: 307,
  });
});

test('what a pattern catches goes into the target, but never changes its host', async () => {
  const lab = await withRedirects(
    { source_path: '#^/news/(\\d+)/(.*)#', is_regexp: 1, target: '/blog/$2?year=$1' },
    { source_path: '#^/local/(.*)#', is_regexp: 1, target: '/$1' },
    { source_path: '#^/moved(.*)#', is_regexp: 1, target: 'https://new.example$1' },
  );
  expect(await lab.outcome('/news/2020/a%20b?x=1')).toBe('307 http://lab.example/blog/a%20b?year=2020');
  expect(await lab.outcome('/local//other.test')).toBe('307 http://lab.example/other.test');
  expect(await lab.outcome('/moved/a/b')).toBe('307 https://new.example/a/b');
  expect(await lab.outcome('/moved.other.test')).toBe('307 https://new.example/.other.test');
});
