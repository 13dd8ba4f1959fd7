import type { Color } from '../color.js';
import { changeContrast, changeShades } from './hsl.js';
import { reduceColors } from './quantize.js';
import {
  ALPHA,
  CHANNELS,
  colorAt,
  grayAt,
  OPAQUE,
  onColors,
  open,
  type Painters,
  type Raster,
  rasterOf,
} from './raster.js';

type Weights = [number, number, number];

const SEPIA: [Weights, Weights, Weights] = [
  [0.393, 0.769, 0.189],
  [0.349, 0.686, 0.168],
  [0.272, 0.534, 0.131],
];

/** The steps that change colours and transparency pixel by pixel. */
export const colorPainters = {
  gray,
  sepia: (raster) => onColors(raster, (colors) => colors.recomb(SEPIA)),
  modulate: (raster, { brightness, saturation, hue }) =>
    changeShades(raster, (shade) => ({
      hue: shade.hue + hue,
      saturation: shade.saturation * saturation,
      lightness: shade.lightness * brightness,
    })),
  contrast: (raster, { direction }) => changeContrast(raster, direction),
  tint(raster, { color, share }) {
    const added = color.map((tone) => tone * share);
    return onColors(raster, (colors) => colors.linear([1 - share, 1 - share, 1 - share], added));
  },
  colors: (raster, { count }) => reduceColors(raster, count),
  flatten: (raster, { color: [r, g, b] }) => rasterOf(open(raster).flatten({ background: { r, g, b } })),
  opaque(raster) {
    for (let at = ALPHA; at < raster.data.length; at += CHANNELS) raster.data[at] = OPAQUE;
    return raster;
  },
  transparent(raster, { colors, closest }) {
    for (const color of colors) clear(raster, closest ? closestColor(raster, color) : color);
    return raster;
  },
} satisfies Painters<
  'gray' | 'sepia' | 'modulate' | 'contrast' | 'tint' | 'colors' | 'flatten' | 'opaque' | 'transparent'
>;

export function gray(raster: Raster): Raster {
  const { data } = raster;
  for (let at = 0; at < data.length; at += CHANNELS) {
    const tone = grayAt(raster, at);
    data[at] = tone;
    data[at + 1] = tone;
    data[at + 2] = tone;
  }
  return raster;
}

function distanceAt({ data }: Raster, at: number, color: Color): number {
  const red = (data[at] ?? 0) - color[0];
  const green = (data[at + 1] ?? 0) - color[1];
  const blue = (data[at + 2] ?? 0) - color[2];
  return red * red + green * green + blue * blue;
}

function closestColor(raster: Raster, color: Color): Color {
  let best = 0;
  for (let at = 0; at < raster.data.length; at += CHANNELS) {
    if (distanceAt(raster, at, color) < distanceAt(raster, best, color)) best = at;
  }
  return colorAt(raster, best);
}

function clear(raster: Raster, color: Color): void {
  for (let at = 0; at < raster.data.length; at += CHANNELS) {
    if (distanceAt(raster, at, color) === 0) raster.data[at + ALPHA] = 0;
  }
}
