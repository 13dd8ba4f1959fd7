import { expect, test } from 'vitest';
import { serveHeadless } from '../headless/support.js';
import { serveLab } from '../support/lab.js';
import { CONSTANTS, WHOLE_SITE } from './whole-site.js';

/** Hidden, deleted, not yet begun, ended, for members, for a group, and drafts. */
const PAGES = '15,16,23,24,80,83,900,901';
const ELEMENTS = '13,14,15,16,17,18';
const MARK = /unseen\w*/gi;

const sql = `
  UPDATE pages SET title = CONCAT('Unseen', uid), nav_title = '', slug = CONCAT('/unseen', uid), keywords = 'oak'
    WHERE uid IN (${PAGES},1026);
  UPDATE tt_content SET header = CONCAT('Unseen', uid), bodytext = 'Unseen' WHERE uid IN (${ELEMENTS});
  UPDATE tt_content SET pages = '1,10,20,${PAGES}' WHERE CType LIKE 'menu_%';
  UPDATE tt_content SET records = '${ELEMENTS}' WHERE CType = 'shortcut';`;

const each = (list: string, line: (item: string, at: number) => string): string => list.split(',').map(line).join('\n');

const EVERY_WAY = `
page.70 = COA
page.70 {
  1 = RECORDS
  1.source = ${ELEMENTS}
  1.tables = tt_content
  2 = CONTENT
  2.table = pages
  2.select.pidInList = 1
  2.select.recursive = 9
  2.select.where = uid = 0 OR uid > 0
  2.renderObj = TEXT
  2.renderObj.field = title
  3 = CONTENT
  3.table = tt_content
  3.select.pidInList = 0
  3.select.uidInList = ${ELEMENTS}
  ${each(PAGES, (uid) => `1${uid} = TEXT\n1${uid}.typolink.parameter = ${uid}`)}
  ${each(
    'list,directory,updated,keywords,browse',
    (special, at) => `9${at} < page.10\n9${at}.special = ${special}\n9${at}.special.value = 10,20,${PAGES}`,
  )}
}`;

const URLS = ['/about', '/products', '/elements/menus', '/elements/special', '/de/ueber-uns', '/de/produkte', '/fr/'];

test('what a guest may not see is in no page, menu, link or sitemap', async () => {
  const lab = await serveLab({
    sql,
    constants: CONSTANTS,
    setup: WHOLE_SITE + EVERY_WAY,
    options: { userFuncs: { pause: () => '' } },
  });
  const sitemaps = await Promise.all(['/', '/de/'].map((base) => lab.ask(`${base}?type=1533906435`)));
  const lists = sitemaps.map(({ text }) => /<loc>(.*?)<\/loc>/.exec(text)?.[1].replaceAll('&amp;', '&') ?? '');
  for (const url of [...URLS, ...lists]) {
    const { status, text } = await lab.ask(url);
    expect({ status, shown: text.match(MARK) }, url).toEqual({ status: 200, shown: null });
  }
  for (const uid of PAGES.split(',')) {
    for (const url of [`/unseen${uid}`, `/?id=${uid}`, `/index.php?id=${uid}&L=1`]) {
      const { status, text, headers } = await lab.ask(url);
      expect([403, 404], url).toContain(status);
      expect(`${text} ${headers.location}`).not.toMatch(/Unseen/);
    }
  }
});

test('nor is it in any JSON', async () => {
  const lab = await serveHeadless({ sql });
  for (const url of [...URLS, '/?type=834', '/de/?type=834']) {
    const { status, text } = await lab.ask(url);
    expect({ status, shown: text.match(MARK) }, url).toEqual({ status: 200, shown: null });
  }
});

test('the same ways do show a member what is for members', async () => {
  const options = { userFuncs: { pause: () => '' }, user: () => ({ id: 7, groups: [1] }) };
  const lab = await serveLab({ sql, constants: CONSTANTS, setup: WHOLE_SITE + EVERY_WAY, options });
  expect((await lab.ask('/about')).text).toMatch(MARK);
});
