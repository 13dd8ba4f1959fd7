import { formatCount, formatRatio, withUnit } from './format.js';
import { atMost } from './goals.js';
import { median } from './measure.js';
import { get } from './server.js';
import { load } from './wrk.js';

const REQUESTS = 100_000;
/** Memory is read once a second. A slow site may not get there in time, and the table says how far it came. */
const SECONDS = { least: 12, most: 900 };
/** Flat means that the last quarter of the run needs no more than this many times the memory of the second. */
const FLAT = 1.1;
const format = withUnit('MB');

/** Measures each `{ name, site, page }` with the cache and without. Gives the table and the goals. */
export async function measureMemory(bench, pages) {
  const runs = [];
  for (const page of pages) for (const cache of [true, false]) runs.push(await measure(bench, page, cache));
  return {
    rows: runs.map(({ name, requests, early, late }) => ({
      Site: name,
      Requests: formatCount(requests),
      'Second quarter': format(early),
      'Last quarter': format(late),
    })),
    goals: runs.flatMap(({ name, early, late }) => [
      atMost(`${name}, memory`, late, { must: 200, aim: 120, format }),
      atMost(`${name}, growth of memory`, late / early, { must: FLAT, format: formatRatio }),
    ]),
  };
}

async function measure(bench, { name, site, page }, cache) {
  const server = await bench.serve('serve', { ...site, cache });
  // The first page of a site may take longer than a round, as it does when it compiles SCSS.
  await get(server.target(page));
  const sizes = [];
  let requests = 0;
  while (sizes.length < SECONDS.least || (requests < REQUESTS && sizes.length < SECONDS.most)) {
    requests += (await load(server.target(page), 1)).requests;
    sizes.push((await server.state()).megabytes);
  }
  await server.stop();
  const quarter = Math.floor(sizes.length / 4);
  const [early, late] = [sizes.slice(quarter, 2 * quarter), sizes.slice(-quarter)].map(median);
  return { name: `${name}, ${cache ? 'cached' : 'uncached'}`, requests, early, late };
}
