import { formatCount, formatRatio, withUnit } from '../support/format.js';
import { atMost } from '../support/goals.js';
import { median } from '../support/measure.js';
import { load } from '../support/wrk.js';

export const title = 'Resident memory after 100,000 requests';
export const needs = ['wrk'];

const REQUESTS = 100_000;
/** An uncached site may not get there in this many rounds. The table says how far it came. */
const MAX_ROUNDS = 40;
const MIN_ROUNDS = 8;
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
  while (sizes.length < MIN_ROUNDS || (requests < REQUESTS && sizes.length < MAX_ROUNDS)) {
    requests += (await load(server.target(bench.page), cache ? 1 : bench.seconds)).requests;
    sizes.push((await server.state()).megabytes);
  }
  await server.stop();
  const quarter = Math.floor(sizes.length / 4);
  const [early, late] = [sizes.slice(quarter, 2 * quarter), sizes.slice(-quarter)].map(median);
  return { name: `cache: ${cache}`, requests, early, late };
}
