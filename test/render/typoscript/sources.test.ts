import sqlite from 'node-sqlite3-wasm';
import { describe, expect, test } from 'vitest';
import { renderLab, serveLab } from '../../support/lab.js';

const PRINT_ORDER = 'page = PAGE\npage.config.disableAllHeaderCode = 1\npage.10 = TEXT\npage.10.value < lib.order';
const note = (name: string) => `lib.order := addToList(${name})\n`;

function insert(table: string, row: Record<string, string | number>): string {
  const values = Object.values(row).map((value) => JSON.stringify(value));
  return `INSERT INTO ${table} (${Object.keys(row)}) VALUES (${values});\n`;
}

const template = (uid: number, row: Record<string, string | number>) =>
  insert('sys_template', { uid, pid: 90, title: 'Template', config: note(String(uid)), ...row });

/** A record on the start page, which prints the order in which the sources were read. */
const startTemplate = (row: Record<string, string | number>) =>
  template(10, { pid: 1, config: note('own') + PRINT_ORDER, ...row });

describe('template records', () => {
  const files = {
    'packages/lab/Configuration/Static/setup.typoscript': note('static'),
    'packages/lab/Configuration/Static/include_static_file.txt': 'EXT:lab/Configuration/Old, EXT:absent/Configuration',
    'packages/lab/Configuration/Old/setup.txt': note('old'),
    'packages/lab/ext_typoscript_setup.typoscript': note('package'),
  };
  const bases = template(11, { basedOn: '12,10' }) + template(12, {}) + template(13, { hidden: 1 });
  const includes = { basedOn: '11,13', include_static_file: 'EXT:lab/Configuration/Static' };

  test.each([
    [{}, 'site,old,static,12,11,own'],
    [{ includeStaticAfterBasedOn: 1 }, 'site,12,11,old,static,own'],
    [{ root: 1, clear: 2 }, 'old,static,12,11,package,own'],
    [{ root: 1, static_file_mode: 3 }, 'site,package,old,static,12,11,own'],
    [{ root: 1, static_file_mode: 2 }, 'site,old,static,12,11,own'],
    [{ static_file_mode: 1 }, 'site,old,static,12,11,package,own'],
  ])('with %j the order is %s', async (row, order) => {
    expect(await renderLab(note('site'), { files, sql: bases + startTemplate({ ...includes, ...row }) })).toBe(order);
  });

  test('of the records on a page, the first that is visible counts', async () => {
    const skipped = [{ hidden: 1 }, { deleted: 1 }, { starttime: 4_000_000_000 }, { endtime: 1 }, { sorting: 9 }];
    const others = skipped.map((row, index) => template(20 + index, { pid: 1, sorting: 1, ...row }));
    expect(await renderLab('', { sql: others.join('') + startTemplate({ sorting: 5 }) })).toBe('own');
  });

  test('an edit shows without a restart', async () => {
    const lab = await serveLab();
    const ask = async () => (await lab.ask('/store/', { headers: { host: 'shop.example' } })).text;
    expect(await ask()).toContain('Prices in EUR');
    const database = new sqlite.Database(lab.database.slice('sqlite:'.length));
    database.exec('PRAGMA busy_timeout = 5000');
    database.run("UPDATE sys_template SET constants = 'shop.currency = CHF', tstamp = tstamp + 1 WHERE uid = 1");
    database.close();
    await expect.poll(ask, { timeout: 15_000 }).toContain('Prices in CHF');
  });

  test('a root record on a subpage starts the levels anew', async () => {
    const setup = 'page.10 = TEXT\n[tree.level == 1 && tree.rootLineIds === [10, 11]]\npage.10.value = anew';
    expect(await renderLab(setup, { sql: template(10, { pid: 10, root: 1 }), url: '/about/team' })).toBe('anew');
  });
});

test('the text of addTypoScript calls comes before the sets', async () => {
  const localConf = String.raw`<?php
    use TYPO3\CMS\Core\Utility\ExtensionManagementUtility;
    ExtensionManagementUtility::addTypoScript('lab', 'setup', '${note('plugin')}', 'defaultContentRendering');
    ExtensionManagementUtility::addTypoScriptConstants('name = added');
    ExtensionManagementUtility::addTypoScriptSetup('${note('{$name}')}');
    ExtensionManagementUtility::addTypoScriptSetup('${note('records only')}', false);`;
  const files = { 'packages/lab/ext_localconf.php': localConf };
  expect(await renderLab(note('site') + PRINT_ORDER, { files })).toBe('added,plugin,site');
});

test('a fault is logged once, with its file and line', async () => {
  const lab = await serveLab({ setup: 'page.10 = TEXT\nnonsense\n[page["uid"] == 10]\npage.10.value = about' });
  await lab.ask('/');
  expect((await lab.ask('/about')).text).toBe('about');
  expect(lab.logged.filter((line) => line.includes('setup.typoscript'))).toEqual([
    expect.stringContaining('config/sites/main/setup.typoscript:2: '),
  ]);
});

test('a site with no TypoScript at all answers 500', async () => {
  const config = 'rootPageId: 1\nbase: http://lab.example/\nlanguages: [{ languageId: 0, locale: en_US, base: / }]';
  const lab = await serveLab({ files: { 'config/sites/main/config.yaml': config } });
  expect((await lab.ask('/')).status).toBe(500);
});

test('page TSconfig from the site and from pages shapes the backend layout', async () => {
  const title = 'mod.web_layout.BackendLayouts.inner.title';
  const TSconfig = `[page["uid"] == 500]\n${title} := appendString(, page)\n[END]`;
  const tsconfig_includes = 'EXT:lab/Configuration/more.tsconfig';
  const page = { uid: 500, pid: 1, doktype: 1, slug: '/new', backend_layout: 'pagets__inner' };
  const files = {
    'config/sites/main/page.tsconfig': `mod.web_layout.BackendLayouts.inner < mod.web_layout.BackendLayouts.start
      ${title} = {$lab.footerPage}`,
    'packages/lab/Configuration/more.tsconfig': `${title} := appendString(, file)`,
    'packages/lab/View/Pages/Inner.html': '{page.pageLayout.title}',
  };
  const sql = insert('pages', { ...page, TSconfig, tsconfig_includes });
  const setup = 'page.10 = PAGEVIEW\npage.10.paths.10 = EXT:lab/View';
  expect(await renderLab(setup, { files, sql, url: '/new' })).toBe('90, file, page');
});
