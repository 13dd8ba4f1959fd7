import { execFile } from 'node:child_process';
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import sharp from 'sharp';
import { ImageStore } from '../../dist/images/store.js';
import { formatRatio } from '../measure.js';

export const title = 'A 12-megapixel JPEG scaled to 800 pixels, from file to file';

const WHOLE = { width: 4000, height: 3000 };
const SCALED = { width: 800, height: 600 };
const QUALITY = 85;
const ROUNDS = 7;

export async function run() {
  const folder = await fs.mkdtemp(path.join(os.tmpdir(), 'express-fluid-bench-'));
  const store = new ImageStore({ publicPath: folder, secret: '', logger: console, pixelLimit: 1e8, concurrency: 1 });
  try {
    const photo = path.join(folder, 'photo.jpg');
    await writePhoto(photo);
    const ours = await medianTime((round) => scaleWith(store, photo, round));
    const theirs = await medianTime(() => scaleWithGm(photo, path.join(folder, 'gm.jpg'))).catch(() => undefined);
    return [
      { Tool: 'express-fluid', Milliseconds: ours.toFixed(0), Speed: theirs ? formatRatio(theirs / ours) : '' },
      { Tool: 'gm convert', Milliseconds: theirs?.toFixed(0) ?? 'not installed', Speed: theirs ? formatRatio(1) : '' },
    ];
  } finally {
    await store.close();
    await fs.rm(folder, { recursive: true });
  }
}

/** Soft noise, which packs to about the size of a camera's file. */
async function writePhoto(file) {
  const noise = { type: 'gaussian', mean: 128, sigma: 40 };
  const grain = await sharp({ create: { width: 1200, height: 900, channels: 3, noise } })
    .png()
    .toBuffer();
  await sharp(grain).resize(WHOLE).jpeg({ quality: 90 }).toFile(file);
}

async function scaleWith(store, photo, round) {
  const start = { file: { path: photo, version: String(round) }, whole: WHOLE, ...SCALED };
  const url = store.urlOf({ title: 'photo', start, steps: [], encoding: { extension: 'jpg', quality: QUALITY } });
  if (!(await store.ensure(url))) throw new Error('The picture was not made.');
}

/** The command that TYPO3 runs. */
function scaleWithGm(photo, target) {
  const options = `+profile * -auto-orient -geometry ${SCALED.width}x${SCALED.height}! -quality ${QUALITY} -colorspace RGB`;
  return promisify(execFile)('gm', ['convert', ...options.split(' '), `${photo}[0]`, target]);
}

async function medianTime(task) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    await task(round);
    times.push(performance.now() - start);
  }
  return times.sort((left, right) => left - right)[Math.floor(ROUNDS / 2)];
}
