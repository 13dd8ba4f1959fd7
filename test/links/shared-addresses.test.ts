import express from 'express';
import { expect, onTestFinished, test, vi } from 'vitest';
import { liveLab } from '../cache/support.js';
import { ask, listen } from '../support/http.js';
import { serveLab } from '../support/lab.js';

const START = 2_100_000_000;
/** A shortcut to the first subpage of 9001, of which one starts later and one is for members. */
const PAGES = `
  INSERT INTO pages (uid, pid, sorting, doktype, shortcut_mode, title, slug, starttime, fe_group) VALUES
    (9001, 1, 9000, 4, 1, 'Start', '/start', 0, ''),
    (9002, 9001, 1, 1, 0, 'Later', '/later', ${START}, ''),
    (9003, 9001, 2, 1, 0, 'Members', '/members-only', 0, '1'),
    (9004, 9001, 3, 1, 0, 'Open', '/open', 0, '');`;

const linkTo = (uid: number, more = ''): string =>
  `page.10 = TEXT\npage.10.typolink {\nparameter = ${uid}\nreturnLast = url\n${more}\n}`;

test('a link that pages share changes when a page on its way starts, and so does each cached page that has it', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: (START - 100) * 1000 });
  onTestFinished(() => void vi.useRealTimers());
  const lab = await serveLab({ sql: PAGES, setup: linkTo(9001) });
  const texts = async () => [(await lab.ask('/')).text, (await lab.ask('/about')).text];
  expect(await texts()).toEqual(['/open', '/open']);
  vi.setSystemTime(START * 1000);
  expect(await texts()).toEqual(['/later', '/later']);
});

test('members and guests do not share it', async () => {
  const user = ({ headers }) => (headers['x-member'] ? { id: 1, groups: [1] } : undefined);
  const lab = await serveLab({ sql: PAGES, setup: linkTo(9001), options: { user, cache: false } });
  const textFor = async (headers = {}) => (await lab.ask('/', { headers })).text;
  expect([await textFor(), await textFor({ 'x-member': '1' }), await textFor()]).toEqual([
    '/open',
    '/members-only',
    '/open',
  ]);
});

test('nor do languages, mount paths, and links of another kind', async () => {
  const absolute = 'page.20 < page.10\npage.20.typolink.forceAbsoluteUrl = 1\npage.20.noTrimWrap = | ||';
  const german = 'page.30 < page.20\npage.30.typolink.language = 1\npage.30.typolink.forceAbsoluteUrl.scheme = https';
  const { pages } = await serveLab({ setup: [linkTo(10), absolute, german].join('\n'), options: { cache: false } });
  const port = await listen(express().use('/a', pages).use(pages));
  const linksAt = async (url: string) => (await ask(port, url)).text.split(' ');
  const [inGerman] = await linksAt('/de/');
  expect(inGerman).toMatch(/^\/de\/./);
  expect(await linksAt('/')).toEqual(['/about', 'http://lab.example/about', `https://lab.example${inGerman}`]);
  expect(await linksAt('/a/')).toEqual(['/a/about', 'http://lab.example/a/about', `https://lab.example/a${inGerman}`]);
});

test('it follows an edit of the page that it leads to', async () => {
  const lab = await liveLab('sqlite', { sql: PAGES, setup: linkTo(9001) });
  const site = await lab.open();
  expect((await site.ask('/')).text).toBe('/open');
  await lab.write("UPDATE pages SET slug = '/moved' WHERE uid = 9004");
  await site.look();
  expect((await site.ask('/')).text).toBe('/moved');
});
