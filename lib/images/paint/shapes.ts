import { setImmediate as pause } from 'node:timers/promises';
import { opposite, type Point, radians, type Size, sameSize, wholeOf } from '../geometry.js';
import { shearDistance, sizeAfter } from '../steps.js';
import { paste } from './overlay.js';
import { ALPHA, blank, CHANNELS, open, type Painters, type Raster, rasterOf } from './raster.js';

const CLEAR = { r: 0, g: 0, b: 0, alpha: 0 };
/** Warping is slow, so requests get their turn in between. */
const PIXELS_BETWEEN_PAUSES = 100_000;

/** The steps that move pixels. What they uncover is transparent. */
export const shapePainters = {
  resize: (raster, { size, sample }) => resize(raster, size, sample),
  frame: (raster, { area, color }) => paste(blank(area, color), raster, opposite(area), wholeOf(area)),
  flip: (raster) => rasterOf(open(raster).flip()),
  flop: (raster) => rasterOf(open(raster).flop()),
  async rotate(raster, step) {
    const turned = await rasterOf(open(raster).rotate(step.degrees, { background: CLEAR }));
    return resize(turned, sizeAfter(raster, step));
  },
  shear(raster, step) {
    const distance = shearDistance(raster.height, step.degrees);
    const atTop = Math.max(0, distance);
    return warp(raster, sizeAfter(raster, step), (x, y) => ({ x: x - atTop + (distance * y) / raster.height, y }));
  },
  wave(raster, step) {
    const { amplitude, length } = step;
    const rise = (x: number): number => (length > 0 ? amplitude * Math.sin((2 * Math.PI * x) / length) : 0);
    return warp(raster, sizeAfter(raster, step), (x, y) => ({ x, y: y - amplitude - rise(x) }));
  },
  swirl: (raster, { degrees }) => warp(raster, raster, swirling(raster, radians(degrees))),
} satisfies Painters<'resize' | 'frame' | 'flip' | 'flop' | 'rotate' | 'shear' | 'wave' | 'swirl'>;

function resize(raster: Raster, size: Size, sample = false): Raster | Promise<Raster> {
  if (sameSize(raster, size)) return raster;
  return rasterOf(
    open(raster).resize(size.width, size.height, { fit: 'fill', kernel: sample ? 'nearest' : 'lanczos3' }),
  );
}

/** The turn is whole at the centre, and fades out towards the ellipse that touches the edges. */
function swirling({ width, height }: Size, angle: number): (x: number, y: number) => Point {
  return (x, y) => {
    const across = (2 * x) / width - 1;
    const down = (2 * y) / height - 1;
    const distance = Math.hypot(across, down);
    if (distance >= 1) return { x, y };
    const turn = angle * (1 - distance) ** 2;
    return {
      x: ((across * Math.cos(turn) - down * Math.sin(turn) + 1) * width) / 2,
      y: ((across * Math.sin(turn) + down * Math.cos(turn) + 1) * height) / 2,
    };
  };
}

/** A new picture, each pixel of which comes from the place in the old one that `originOf` names. */
async function warp(raster: Raster, size: Size, originOf: (x: number, y: number) => Point): Promise<Raster> {
  const result = blank(size);
  for (let pixel = 0; pixel < size.width * size.height; pixel++) {
    if (pixel % PIXELS_BETWEEN_PAUSES === 0) await pause();
    const origin = originOf(pixel % size.width, Math.floor(pixel / size.width));
    for (let channel = 0; channel <= ALPHA; channel++) {
      result.data[pixel * CHANNELS + channel] = between(raster, origin, channel);
    }
  }
  return result;
}

/** A channel at a place between four pixels. */
function between(raster: Raster, { x, y }: Point, channel: number): number {
  const left = Math.floor(x);
  const top = Math.floor(y);
  const upper = mix(toneAt(raster, left, top, channel), toneAt(raster, left + 1, top, channel), x - left);
  const lower = mix(toneAt(raster, left, top + 1, channel), toneAt(raster, left + 1, top + 1, channel), x - left);
  return mix(upper, lower, y - top);
}

function toneAt({ width, data }: Raster, x: number, y: number, channel: number): number {
  return x < 0 || x >= width ? 0 : (data[(y * width + x) * CHANNELS + channel] ?? 0);
}

function mix(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}
