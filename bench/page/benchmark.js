import { formatCount, formatRatio, formatShare } from '../support/format.js';
import { atLeast, atMost } from '../support/goals.js';
import { requestsPerSecond } from '../support/wrk.js';

export const title = 'A page, rendered and from the cache';
export const needs = ['wrk'];

export async function run(bench) {
  const project = await bench.project();
  const rendering = await bench.serve('site', { ...project, cache: false });
  const caching = await bench.serve('site', { ...project, cache: true });
  const targets = { rendered: rendering.target(bench.page), cached: caching.target(bench.page) };
  const twin = await bench.bareTwinOf(targets.rendered);
  const { rendered, cached, bare } = await requestsPerSecond({ ...targets, bare: twin }, bench.seconds);
  const { queries } = await rendering.state();
  return {
    rows: [
      { Server: 'cache: false', 'Requests a second': formatCount(rendered), Queries: queries },
      { Server: 'cache: true', 'Requests a second': formatCount(cached) },
      { Server: `Bare Express, ${formatCount(twin.bytes)} bytes`, 'Requests a second': formatCount(bare) },
    ],
    goals: [
      atLeast('Uncached page, of bare Express', rendered / bare, { must: 1 / 35, aim: 1 / 14, format: formatShare }),
      atMost('Uncached page, queries', queries, { must: 10, format: formatCount }),
      atLeast('Cached page, of bare Express', cached / bare, { must: 0.8, aim: 0.95, format: formatRatio }),
    ],
  };
}
