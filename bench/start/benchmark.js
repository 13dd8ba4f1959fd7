import { withUnit } from '../support/format.js';
import { atMost } from '../support/goals.js';
import { median, timeOf } from '../support/measure.js';
import { get } from '../support/server.js';

export const title = 'From the start of the process to the first page';

const ROUNDS = 7;
const format = withUnit('ms');

export async function run(bench) {
  const project = await bench.project();
  const ours = await medianStart(bench, 'site', project);
  const bare = await medianStart(bench, 'bare', { file: import.meta.filename });
  return {
    rows: [
      { Server: 'site()', Time: format(ours) },
      { Server: 'Bare Express', Time: format(bare) },
    ],
    goals: [atMost('Start to first page', ours, { must: 1500, aim: 500, format })],
  };
}

async function medianStart(bench, kind, options) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    times.push(await timeOf(async () => get((await bench.serve(kind, options)).target(bench.page))));
    await bench.stopServers();
  }
  return median(times);
}
