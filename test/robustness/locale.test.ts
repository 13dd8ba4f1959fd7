import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { copyLab } from '../support/lab.js';

const TEMPLATE = `
  <f:form.select name="a" options="{a: 'Zug', b: 'Äpfel'}" sortByOptionLabel="1" />
  <f:translate key="count" arguments="{n: 1234.5}" />
  <f:format.date format="c">2024-03-31 02:30</f:format.date> <f:format.date pattern="EEEE HH:mm">@0</f:format.date>`;

const SCRIPT = `
  import { Fluid } from '${new URL('../../dist/fluid/index.js', import.meta.url)}';
  const labels = { [process.argv[1]]: { count: '{n, number}' } };
  console.log(new Fluid({ labels }).compile(${JSON.stringify(TEMPLATE)})());`;

const SETUP = `
  page.1 = TEXT
  page.1.value = 1711848600
  page.1.strftime = %A %H:%M
  page.2 = TEXT
  page.2.value = 2024-03-31 02:30
  page.2.strtotime = 1
  page.2.formattedDate = FULL
  page.3 = TEXT
  page.3.value = title
  page.3.case = upper
  page.4 = HMENU
  page.4.1 = TMENU
  page.4.1.alternativeSortingField = title
  page.4.1.NO = 1
  page.5 = CONTENT
  page.5.table = pages
  page.5.select.pidInList = 1
  page.5.select.selectFields = uid, FROM_UNIXTIME(1711848600) AS title
  page.5.renderObj = TEXT
  page.5.renderObj.field = title`;

const SITE_SCRIPT = `
  import express from 'express';
  import { site } from '${new URL('../../dist/index.js', import.meta.url)}';
  import { get } from 'node:http';
  const pages = await site({ root: process.argv[1], database: process.argv[2] });
  const server = express().use(pages).listen(0, '127.0.0.1', () => {
    const asking = { host: '127.0.0.1', port: server.address().port, path: '/de/', headers: { host: 'lab.example' } };
    get(asking, async (answer) => process.stdout.write(Buffer.concat(await answer.toArray()), () => process.exit()));
  });`;

async function outputOf(script: string, values: string[], env: object): Promise<string> {
  const parameters = ['--input-type=module', '--eval', script, ...values];
  return (await promisify(execFile)(process.execPath, parameters, { env: { ...process.env, ...env } })).stdout;
}

// Intl has no collation for Romansh, and nothing at all for Klingon.
test.each(['rm', 'tlh'])("the process's locale and time zone change nothing in %s", async (locale) => {
  const plain = await outputOf(SCRIPT, [locale], { LC_ALL: 'C', TZ: 'UTC' });
  expect(plain).toMatch(/Äpfel.*Zug/s);
  expect(await outputOf(SCRIPT, [locale], { LC_ALL: 'sv_SE.UTF-8', TZ: 'Pacific/Chatham' })).toBe(plain);
});

test('nor do they change a page', async () => {
  const { root, database } = await copyLab({ setup: SETUP });
  const plain = await outputOf(SITE_SCRIPT, [root, database], { LC_ALL: 'C', TZ: 'UTC' });
  expect(plain).toMatch(/03:30.*März 2024.*TITLE.*Über uns.*2024-03-31/s);
  expect(await outputOf(SITE_SCRIPT, [root, database], { LC_ALL: 'tr_TR.UTF-8', TZ: 'Pacific/Chatham' })).toBe(plain);
});
