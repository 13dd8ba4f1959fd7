import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encode } from '../../lib/extensions/headless/json/encode.js';
import { jsonEncode } from '../../lib/php/json.js';
import { renderLab } from '../support/lab.js';
import { onlyFields, serveHeadless } from './support.js';

const RUN = 'TYPO3\\CMS\\Extbase\\Core\\Bootstrap->run';

test('any data is written as PHP writes it', () => {
  const agrees = (value: unknown): boolean => encode(value) === jsonEncode(value);
  fc.assert(fc.property(fc.jsonValue({ stringUnit: 'grapheme' }), agrees), { seed: 1, numRuns: 300 });
});

test('fields that are added to lib.page show in the answer, and lib.page lists pages', async () => {
  const { json } = await serveHeadless({
    setup: `lib.page.fields.related = CONTENT
      lib.page.fields.related {
        table = pages
        select.orderBy = title
        select.max = 2
        renderObj < lib.page
        renderObj.fields.related >
        renderObj.stdWrap.wrap = |###BREAK###
        stdWrap.innerWrap = [|]
        stdWrap.split {
          token = ###BREAK###
          cObjNum = 1 |*|2|*| 3
          1.current = 1
          2 < .1
          2.stdWrap.wrap = ,|
          3 < .1
        }
      }`,
  });
  const answer = await json('/blog');
  expect(answer).not.toHaveProperty('pid');
  expect(answer.related).toMatchObject([
    { pid: 30, title: 'Ash', meta: { title: 'Ash' } },
    { pid: 30, title: 'Linen' },
  ]);
});

test('uncached objects run on each request, and their text cannot leave its string', async () => {
  let calls = 0;
  const { json } = await serveHeadless({
    setup: `lib.contentElement.fields {
        count = USER_INT
        count.userFunc = count
        greeting = COA
        greeting.10 = USER_INT
        greeting.10.userFunc = name
        greeting.wrap = say "|
        __proto__ = TEXT
      }
      lib.content.select.max = 1`,
    options: { userFuncs: { count: () => ({ calls: ++calls }), name: () => '","id":"\\\n' } },
  });
  for (const expected of [1, 2]) {
    const { content, seo } = await json('/products');
    expect(content.colPos0[0]).toMatchObject({ id: 20, count: { calls: expected }, greeting: 'say "","id":"\\\n' });
    expect(Object.keys(content.colPos0[0])).toContain('__proto__');
    expect(seo.title).toBe('Lab Furniture: Products');
  }
});

test('an element that fails is left out', async () => {
  const { json, logged } = await serveHeadless({
    setup: 'tt_content.html.fields.broken.dataProcessing.10 = nothing',
  });
  const types = (await json('/elements/special')).content.colPos0.map(({ type }) => type);
  expect(types).toContain('div');
  expect(types).not.toContain('html');
  expect(logged.join()).toContain('nothing is not registered');
});

test('the categories of all elements cost one query', async () => {
  const queries = (_content, _conf, context) => context.records.statistics.queries;
  const count = 'page.10.fields.queries = USER\npage.10.fields.queries.userFunc = queries';
  const answerWith = async (setup: string) =>
    (await serveHeadless({ setup: `${count}\n${setup}`, options: { userFuncs: { queries }, cache: false } })).json(
      '/elements/text',
    );
  const [withThem, without] = [
    await answerWith('lib.contentElement.fields.categories.10.select.pidInList = 90'),
    await answerWith('lib.contentElement.fields.categories >'),
  ];
  expect(withThem.content.colPos0.length).toBeGreaterThan(3);
  expect(withThem.queries - without.queries).toBe(1);
});

test('a plugin gets its settings and arguments, and its data is embedded', async () => {
  const { json, logged } = await serveHeadless({
    setup: `plugin.tx_extname.settings.shared = 1
      plugin.tx_extname_demoplugin.settings.limit = 9
      ${onlyFields(`data = RECORDS
        data.tables = tt_content
        data.source = 170
        data.conf.tt_content = USER_INT
        data.conf.tt_content {
          userFunc = ${RUN}
          extensionName = ExtName
          pluginName = DemoPlugin
          settings.test = TEXT
          settings.test.value = The demo is working
        }
        other = EXTBASEPLUGIN
        other.extensionName = News
        other.pluginName = Pi1`)}`,
    options: { plugins: { 'ExtName.DemoPlugin': async (call) => ({ ...call.settings, ...call.arguments }) } },
  });
  const headers = { 'content-type': 'application/x-www-form-urlencoded' };
  expect(await json('/', { method: 'POST', headers, body: 'tx_extname_demoplugin[action]=show' })).toEqual({
    data: {
      shared: '1',
      limit: '3',
      list: { title: 'New & nice' },
      test: { value: 'The demo is working', _typoScriptNodeValue: 'TEXT' },
      action: 'show',
    },
    other: '',
  });
  expect(logged.join()).toContain('nothing is registered for the plugin News.Pi1');
});

test('a plugin that a package configures renders in an HTML site', async () => {
  const configure = `<?php \\TYPO3\\CMS\\Extbase\\Utility\\ExtensionUtility::configurePlugin('Lab', 'Teaser',
    [\\Lab\\Controller::class => 'show'], [\\Lab\\Controller::class => 'show']);`;
  const html = await renderLab('page.10 = RECORDS\npage.10.tables = tt_content\npage.10.source = 170', {
    files: { 'packages/lab/ext_localconf.php': configure },
    options: { plugins: { 'Lab.Teaser': (_call, { record }) => `<b>${record.uid}</b>` } },
  });
  expect(html).toMatch(/id="c170".*<b>170<\/b>/s);
});
