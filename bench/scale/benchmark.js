import { setTimeout as sleep } from 'node:timers/promises';
import { formatCount, formatRatio, withUnit } from '../support/format.js';
import { atMost } from '../support/goals.js';
import { LAB } from '../support/lab.js';
import { query } from '../support/mariadb.js';
import { get } from '../support/server.js';
import { load, requestsPerSecond } from '../support/wrk.js';
import { ELEMENTS_ON_A_PAGE, generateSite, PAGE_PATH, uidOf } from './site.js';

export const title = 'A site of 50,000 pages beside one of 5,000: uncached pages at random';
export const needs = ['wrk', 'MariaDB'];

const PAGES = 50_000;
/** Long enough for the watcher to see an edit, and to look at the table a second time. */
const EDIT_SECONDS = 5;
/** A request that takes longer than this counts as stalled. */
const STALL = 100;
const [megabytes, milliseconds] = [withUnit('MB'), withUnit('ms')];

export async function run(bench) {
  const sites = { small: await open(bench, PAGES / 10), large: await open(bench, PAGES) };
  const rates = await requestsPerSecond({ small: sites.small.target, large: sites.large.target }, bench.seconds);
  const { slowest: usual } = await load(sites.large.target, EDIT_SECONDS);
  const [{ slowest }] = await Promise.all([load(sites.large.target, EDIT_SECONDS), editPage(sites.large)]);
  if (!(await htmlOf(sites.large.server, 1)).includes('Edited')) throw new Error('The edit does not show.');
  const [small, large] = [await sites.small.server.state(), await sites.large.server.state()];
  return {
    rows: [
      rowOf(sites.small, rates.small, small),
      {
        ...rowOf(sites.large, rates.large, large),
        'Slowest request': milliseconds(usual),
        'During an edit': milliseconds(slowest),
      },
    ],
    goals: [
      atMost('Large site, time of a page', rates.small / rates.large, { must: 1.5, aim: 1.1, format: formatRatio }),
      atMost('Large site, memory', large.megabytes, { must: 400, aim: 200, format: megabytes }),
      atMost('Large site, slowest request during an edit', slowest, { must: STALL, format: milliseconds }),
    ],
  };
}

async function open(bench, pages) {
  const site = await generateSite(bench, pages);
  const server = await bench.serve('site', site);
  const elements = (await htmlOf(server, pages)).split('Our chairs').length - 1;
  if (elements !== ELEMENTS_ON_A_PAGE) throw new Error(`A page shows ${elements} elements.`);
  return { pages, server, database: site.database, target: { ...server.target(LAB + PAGE_PATH), numbers: [1, pages] } };
}

async function htmlOf(server, number) {
  return String((await get(server.target(LAB + PAGE_PATH.replace('%d', number)))).body);
}

async function editPage({ database }) {
  await sleep(500);
  await query(database, `UPDATE pages SET title = 'Edited', tstamp = UNIX_TIMESTAMP() WHERE uid = ${uidOf(1)}`);
}

function rowOf({ pages }, rate, state) {
  return {
    Pages: formatCount(pages),
    Elements: formatCount(pages * ELEMENTS_ON_A_PAGE),
    'Requests a second': formatCount(rate),
    Memory: megabytes(state.megabytes),
  };
}
