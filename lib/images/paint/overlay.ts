import { type Area, ORIGIN, overlap, type Point, wholeOf } from '../geometry.js';
import { ALPHA, CHANNELS, grayAt, OPAQUE, type Painter, type Raster } from './raster.js';

/** Lays another layer over the picture, repeated in columns and rows. */
export const overlay: Painter<'overlay'> = async (raster, step, render) => {
  const { at = ORIGIN, columns = 1, rows = 1, clip = wholeOf(raster) } = step;
  const tile = await render(step.layer);
  const mask = step.mask && (await render(step.mask));
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      paste(raster, tile, { x: at.x + column * tile.width, y: at.y + row * tile.height }, clip, mask);
    }
  }
  return raster;
};

/** Paints `source` onto `target`, within `clip`, and as strongly as the mask is bright at each place. */
export function paste(target: Raster, source: Raster, at: Point, clip: Area, mask?: Raster): Raster {
  const placed = { x: at.x, y: at.y, width: source.width, height: source.height };
  const area = overlap(overlap(placed, clip), wholeOf(mask ?? target));
  const { x: left, y: top, width, height } = overlap(area, wholeOf(target));
  for (let y = top; y < top + height; y++) {
    for (let x = left; x < left + width; x++) {
      const from = ((y - at.y) * source.width + x - at.x) * CHANNELS;
      const shown = mask ? grayAt(mask, (y * mask.width + x) * CHANNELS) / OPAQUE : 1;
      const cover = (shown * (source.data[from + ALPHA] ?? 0)) / OPAQUE;
      if (cover > 0) blend(target.data, (y * target.width + x) * CHANNELS, source.data, from, cover);
    }
  }
  return target;
}

function blend(below: Uint8ClampedArray, to: number, above: Uint8ClampedArray, from: number, cover: number): void {
  const through = ((below[to + ALPHA] ?? 0) / OPAQUE) * (1 - cover);
  const alpha = cover + through;
  for (let channel = 0; channel < ALPHA; channel++) {
    below[to + channel] = ((above[from + channel] ?? 0) * cover + (below[to + channel] ?? 0) * through) / alpha;
  }
  below[to + ALPHA] = alpha * OPAQUE;
}
