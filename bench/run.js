/** Runs the benchmarks in the folders beside this file: all, or those that are named. */
import fs from 'node:fs';
import os from 'node:os';
import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: 'string', default: '1' }, project: { type: 'string' } },
});
const options = { seconds: Number(values.seconds), project: values.project };

const fileOf = (name) => new URL(`${name}/benchmark.js`, import.meta.url);
const available = fs.readdirSync(new URL('.', import.meta.url)).filter((name) => fs.existsSync(fileOf(name)));
const unknown = positionals.find((name) => !available.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". There are: ${available.join(', ')}`);
  process.exit(1);
}

process.env.NODE_ENV = 'production';
console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}`);
for (const name of positionals.length > 0 ? positionals : available) {
  // A benchmark exports its title, and `run(options)`, which gives the rows of its table.
  const { title, run } = await import(fileOf(name));
  console.log(`\n## ${title}\n`);
  printTable(await run(options));
}

function printTable(rows) {
  const columns = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const cells = [columns, ...rows.map((row) => columns.map((column) => String(row[column] ?? '')))];
  const widths = columns.map((_, index) => Math.max(...cells.map((line) => line[index].length)));
  cells.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  for (const line of cells) console.log(`| ${line.map((cell, index) => cell.padEnd(widths[index])).join(' | ')} |`);
}
