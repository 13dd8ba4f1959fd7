import { formatCount, formatRatio, withUnit } from '../support/format.js';
import { atMost } from '../support/goals.js';
import { median } from '../support/measure.js';
import { load } from '../support/wrk.js';

export const title = 'Resident memory after 100,000 requests';
export const needs = ['wrk'];

const REQUESTS = 100_000;
/** Memory is read once a second. A slow site may not get there in time, and the table says how far it came. */
const SECONDS = { least: 12, most: 900 };
/** Flat means that the last quarter of the run needs no more than this many times the memory of the second. */
const FLAT = 1.1;
const format = withUnit('MB');

export async function run(bench) {
  const runs = [await measure(bench, true), await measure(bench, false)];
  return {
    rows: runs.map(({ name, requests, early, late }) => ({
      Site: name,
      Requests: formatCount(requests),
      'Second quarter': format(early),
      'Last quarter': format(late),
    })),
    goals: runs.flatMap(({ name, early, late }) => [
      atMost(`Memory, ${name}`, late, { must: 200, aim: 120, format }),
      atMost(`Growth of memory, ${name}`, late / early, { must: FLAT, format: formatRatio }),
    ]),
  };
}

async function measure(bench, cache) {
  const server = await bench.serve('site', { ...(await bench.project()), cache });
  const sizes = [];
  let requests = 0;
  while (sizes.length < SECONDS.least || (requests < REQUESTS && sizes.length < SECONDS.most)) {
    requests += (await load(server.target(bench.page), 1)).requests;
    sizes.push((await server.state()).megabytes);
  }
  await server.stop();
  const quarter = Math.floor(sizes.length / 4);
  const [early, late] = [sizes.slice(quarter, 2 * quarter), sizes.slice(-quarter)].map(median);
  return { name: `cache: ${cache}`, requests, early, late };
}
