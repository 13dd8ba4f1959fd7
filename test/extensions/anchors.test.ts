import { expect, test } from 'vitest';
import { sanitizeFragment } from '../../lib/extensions/anchors/sanitize.js';
import { contentRows, showing } from '../support/content.js';
import { type LabServer, renderLab } from '../support/lab.js';

const WITH_SET = {
  'packages/lab/Configuration/Sets/Lab/config.yaml': 'name: example/lab\ndependencies: [sebkln/content-slug]',
};

const render = (setup: string, server?: LabServer) => renderLab(setup, { site: 'lab13', files: WITH_SET, ...server });

const linkTo = (fragment: number | string): string =>
  `page.20 = TEXT\npage.20.typolink.parameter = t3://page?uid=106#${fragment}\npage.20.typolink.returnLast = url`;

test.each([
  ['Learn all about Product X', 'learn-all-about-product-x'],
  ['Größe & <b>Maß</b>', 'groesse-mass'],
  ['5\u00a0€ – crème brûlée_v1.2', '5-eur-creme-brulee_v1.2'],
  ['Ångström Łódź', 'aangstroem-lodz'],
  ['1½ coŀlecció', '112-colleccio'],
  ['Щука Ελλάδα', 'shchuka-ellada'],
  ['がぎ 한국', 'がぎ-한국'],
  [' "#?/ ', '-'],
])('%j as an anchor is %j', (text, anchor) => {
  expect(sanitizeFragment(text)).toBe(anchor);
});

test('the sanitiser is a postUserFunc, for headers and links alike', async () => {
  const html = await render(`${showing(161)}\n${linkTo(161)}
    plugin.tx_contentslug.urlFragmentPrefix >
    plugin.tx_contentslug.urlFragmentPrefix = TEXT
    plugin.tx_contentslug.urlFragmentPrefix.value = Über Uns.
    lib.contentElement.variables.fragmentIdentifier.stdWrap.postUserFunc = Sebkln\\ContentSlug\\Evaluation\\FragmentEvaluation->sanitizeFragment`);
  expect(html).toContain('id="ueber-uns.groessen-masse"');
  expect(html).toContain('/elements/anchors#ueber-uns.groessen-masse');
});

test.each([{ hidden: 1 }, { deleted: 1 }, { starttime: 2_100_000_000 }, { fe_group: '1' }])(
  'a link does not tell the anchor of an element with %j',
  async (restriction) => {
    const sql = contentRows([{ uid: 5000, pid: 106, tx_content_slug_fragment: 'secret', ...restriction }]);
    expect(await render(linkTo(5000), { sql })).toBe('/elements/anchors#c5000');
  },
);

test('an anchor cannot break out of its attribute', async () => {
  const row = { uid: 5000, pid: 106, header: 'h', tx_content_slug_fragment: '"><x', tx_content_slug_link: 1 };
  const link = 'page.20 = TEXT\npage.20.typolink.parameter = t3://page?uid=106#5000';
  const html = await render(`${showing(5000, 134)}\n${link}`, { sql: contentRows([row]) });
  expect(html).toContain('id="c5000-&quot;&gt;&lt;x"');
  expect(html).not.toContain('<x');
});

test('the number of queries does not grow with the number of links', async () => {
  const queriesFor = async (count: number): Promise<string | undefined> => {
    const rows = Array.from({ length: count }, (_, index) => [
      { uid: 5000 + index, colPos: 9, bodytext: `<a href="t3://page?uid=106#${6000 + index}">x</a>` },
      { uid: 6000 + index, pid: 106, tx_content_slug_fragment: 'there' },
    ]);
    const html = await render(
      'page.10 < styles.content.get\npage.10.select.where = colPos = 9\npage.20 = USER\npage.20.userFunc = queries',
      {
        sql: contentRows(rows.flat()),
        options: { userFuncs: { queries: (_content, _conf, { records }) => `[${records.statistics.queries}]` } },
      },
    );
    expect(html.match(/#c6\d+-there/g)).toHaveLength(count);
    return /\[\d+\]$/.exec(html)?.[0];
  };
  const few = await queriesFor(2);
  expect(few).toBeDefined();
  expect(await queriesFor(40)).toBe(few);
});

test('a template record can include the anchors', async () => {
  const sql = `UPDATE sys_template SET
    include_static_file = CONCAT(include_static_file, ',EXT:content_slug/Configuration/TypoScript');
    UPDATE tt_content SET tx_content_slug_fragment = 'basket' WHERE uid = 28;`;
  const html = await renderLab('', { site: 'lab13', sql, url: 'http://shop.example/store/basket' });
  expect(html).toContain('<h2 id="c28-basket"');
});
