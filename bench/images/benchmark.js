import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { execute } from '../support/commands.js';
import { formatRatio, withUnit } from '../support/format.js';
import { atLeast } from '../support/goals.js';
import { LAB, labSite } from '../support/lab.js';
import { median, timeOf } from '../support/measure.js';
import { get } from '../support/server.js';

export const title = 'A 12-megapixel JPEG scaled to 800 pixels';
export const needs = ['gm'];

const WHOLE = { width: 4000, height: 3000 };
const SCALED = { width: 800, height: 600 };
const QUALITY = 85;
const ROUNDS = 7;

const format = withUnit('ms');

export async function run(bench) {
  const setup = Array.from({ length: ROUNDS }, (_, round) => pageNaming(round)).join('');
  const site = await labSite(bench, { setup });
  const server = await bench.serve('site', site);
  const bytes = await photoBytes();
  const times = { ours: [], gm: [] };
  for (let round = 0; round < ROUNDS; round++) {
    const photo = path.join(site.root, `public/fileadmin/photo-${round}.jpg`);
    fs.writeFileSync(photo, bytes);
    times.ours.push(await timeOfFirstRequest(server, round));
    times.gm.push(await timeOf(() => scaleWithGm(photo, path.join(site.root, 'gm.jpg'))));
  }
  const [ours, gm] = [median(times.ours), median(times.gm)];
  return {
    rows: [
      { Tool: 'The first request for the picture', Time: format(ours) },
      { Tool: 'gm convert', Time: format(gm) },
    ],
    goals: [atLeast('Scaling a photo, of gm convert', gm / ours, { must: 2.5, aim: 4, format: formatRatio })],
  };
}

/** A page type that prints the address of this round's scaled photo. */
function pageNaming(round) {
  return `
photo${round} = PAGE
photo${round} {
  typeNum = ${round + 1}
  config.disableAllHeaderCode = 1
  10 = IMG_RESOURCE
  10.file = fileadmin/photo-${round}.jpg
  10.file.width = ${SCALED.width}
  10.file.params = -quality ${QUALITY}
}`;
}

/** Soft noise, which packs to about the size of a camera's file. */
async function photoBytes() {
  const noise = { type: 'gaussian', mean: 128, sigma: 40 };
  const grain = await sharp({ create: { width: 1200, height: 900, channels: 3, noise } })
    .png()
    .toBuffer();
  return sharp(grain).resize(WHOLE).jpeg({ quality: 90 }).toBuffer();
}

async function timeOfFirstRequest(server, round) {
  const { body: address } = await get(server.target(`${LAB}/?type=${round + 1}`));
  const target = server.target(new URL(String(address), LAB));
  const time = await timeOf(() => get(target));
  const { width } = await sharp((await get(target)).body).metadata();
  if (width !== SCALED.width) throw new Error(`The picture is ${width} pixels wide.`);
  return time;
}

/** The command that TYPO3 runs. */
function scaleWithGm(photo, target) {
  const options = `+profile * -auto-orient -geometry ${SCALED.width}x${SCALED.height}! -quality ${QUALITY} -colorspace RGB`;
  return execute('gm', ['convert', ...options.split(' '), `${photo}[0]`, target]);
}
