import { CHANNELS, grayAt, type Painters, type Raster } from './raster.js';

const BRIGHTEST = 255;

/** The steps that map each tone of each channel to another. */
export const tonePainters = {
  gamma: (raster, { value }) =>
    value > 0 ? remap(raster, (tone) => BRIGHTEST * (tone / BRIGHTEST) ** (1 / value)) : raster,
  invert,
  solarize: (raster, { level }) => remap(raster, (tone) => (tone > level ? BRIGHTEST - tone : tone)),
  threshold: (raster, { level }) => remap(raster, (tone) => (tone > level ? BRIGHTEST : 0)),
  inputLevels: (raster, { low, high }) => stretch(raster, low, high),
  outputLevels: (raster, { low, high }) =>
    low < high ? remap(raster, (tone) => low + (tone / BRIGHTEST) * (high - low)) : raster,
  autoLevels,
} satisfies Painters<'gamma' | 'invert' | 'solarize' | 'threshold' | 'inputLevels' | 'outputLevels' | 'autoLevels'>;

export function invert(raster: Raster): Raster {
  return remap(raster, (tone) => BRIGHTEST - tone);
}

/** Makes the darkest pixel black and the brightest white. */
export function autoLevels(raster: Raster): Raster {
  let darkest = BRIGHTEST;
  let brightest = 0;
  for (let at = 0; at < raster.data.length; at += CHANNELS) {
    const gray = grayAt(raster, at);
    darkest = Math.min(darkest, gray);
    brightest = Math.max(brightest, gray);
  }
  return stretch(raster, darkest, brightest);
}

function stretch(raster: Raster, low: number, high: number): Raster {
  return low < high ? remap(raster, (tone) => ((tone - low) / (high - low)) * BRIGHTEST) : raster;
}

function remap(raster: Raster, change: (tone: number) => number): Raster {
  const table = Uint8ClampedArray.from({ length: BRIGHTEST + 1 }, (_, tone) => change(tone));
  const { data } = raster;
  for (let pixel = 0; pixel < data.length; pixel += CHANNELS) {
    for (let at = pixel; at < pixel + 3; at++) data[at] = table[data[at] ?? 0] ?? 0;
  }
  return raster;
}
