import { formatCount, formatRatio, formatShare } from '../support/format.js';
import { atLeast, atMost } from '../support/goals.js';
import { requestsPerSecond } from '../support/wrk.js';

export const title = 'A page, rendered and from the cache';
export const needs = ['wrk'];

export async function run(bench) {
  const rendered = await measure(bench, false);
  const cached = await measure(bench, true);
  return {
    rows: [rendered, cached].map(({ cache, ours, bare, bytes }) => ({
      Site: `cache: ${cache}`,
      Bytes: formatCount(bytes),
      'Requests a second': formatCount(ours),
      'Bare Express': formatCount(bare),
    })),
    goals: [
      atLeast('Uncached page, of bare Express', rendered.share, { must: 1 / 35, aim: 1 / 14, format: formatShare }),
      atMost('Uncached page, queries', rendered.queries, { must: 10, format: formatCount }),
      atLeast('Cached page, of bare Express', cached.share, { must: 0.8, aim: 0.95, format: formatRatio }),
    ],
  };
}

async function measure(bench, cache) {
  const server = await bench.serve('site', { ...(await bench.project()), cache });
  const target = server.target(bench.page);
  const twin = await bench.bareTwinOf(target);
  const { ours, bare } = await requestsPerSecond({ ours: target, bare: twin }, bench.seconds);
  const { queries } = await server.state();
  await bench.stopServers();
  return { cache, ours, bare, share: ours / bare, bytes: twin.bytes, queries };
}
