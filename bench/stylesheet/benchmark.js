import fs from 'node:fs';
import path from 'node:path';
import { formatCount, formatRatio } from '../support/format.js';
import { atLeast } from '../support/goals.js';
import { get } from '../support/server.js';
import { requestsPerSecond } from '../support/wrk.js';

export const title = 'A stylesheet of 200 kB, gzipped';
export const needs = ['wrk'];

const SIZE = 200_000;
const GZIP = { 'Accept-Encoding': 'gzip' };
const PROPERTIES = ['margin', 'padding', 'width', 'font-size', 'border-radius', 'gap', 'line-height'];

export async function run(bench) {
  const root = bench.folder();
  fs.writeFileSync(path.join(root, 'site.css'), stylesheet());
  const [assets, usual] = [await gzipTarget('assets', root, bench), await gzipTarget('static', root, bench)];
  const rates = await requestsPerSecond({ assets, usual, bare: await bench.bareTwinOf(assets) }, bench.seconds);
  return {
    rows: [
      { Server: 'assets()', 'Requests a second': formatCount(rates.assets) },
      { Server: 'express.static with compression', 'Requests a second': formatCount(rates.usual) },
      { Server: 'Bare Express', 'Requests a second': formatCount(rates.bare) },
    ],
    goals: [
      atLeast('Stylesheet, of express.static with compression', rates.assets / rates.usual, {
        must: 5,
        aim: rates.bare / rates.usual,
        format: formatRatio,
      }),
    ],
  };
}

async function gzipTarget(kind, root, bench) {
  const target = (await bench.serve(kind, { root })).target('/site.css', GZIP);
  if ((await get(target)).headers['content-encoding'] !== 'gzip') throw new Error(`${kind} does not compress.`);
  return target;
}

/** Rules that differ from each other, so that compressing them is real work. */
function stylesheet() {
  let css = '';
  for (let rule = 0; css.length < SIZE; rule++) {
    const colour = ((rule * 2654435761) % 0xffffff).toString(16).padStart(6, '0');
    const property = PROPERTIES[rule % PROPERTIES.length];
    css += `.block-${rule % 97} .item-${rule} {\n  ${property}: ${rule % 41}px;\n  color: #${colour};\n}\n`;
  }
  return css;
}
