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

const SETUP = `
page = PAGE
page.config.disableAllHeaderCode = 1
page.10 = IMG_RESOURCE
page.10.file.import = fileadmin/
page.10.file.import.data = GP:photo
page.10.file.width = ${SCALED.width}
page.10.file.params = -quality ${QUALITY}`;
const format = withUnit('ms');

export async function run(bench) {
  const site = await labSite(bench, { setup: SETUP });
  const server = await bench.serve('site', site);
  const bytes = await photoBytes();
  const times = { ours: [], gm: [] };
  for (let round = 0; round < ROUNDS; round++) {
    const photo = path.join(site.root, `public/fileadmin/photo-${round}.jpg`);
    fs.writeFileSync(photo, bytes);
    times.ours.push(await timeOfFirstRequest(server, photo));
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

/** Soft noise, which packs to about the size of a camera's file. */
async function photoBytes() {
  const noise = { type: 'gaussian', mean: 128, sigma: 40 };
  const grain = await sharp({ create: { width: 1200, height: 900, channels: 3, noise } })
    .png()
    .toBuffer();
  return sharp(grain).resize(WHOLE).jpeg({ quality: 90 }).toBuffer();
}

async function timeOfFirstRequest(server, photo) {
  const { body: address } = await get(server.target(`${LAB}/?photo=${path.basename(photo)}`));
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
