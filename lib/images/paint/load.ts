import type { KernelEnum, Metadata, Region, ResizeOptions, Sharp } from 'sharp';
import { clamp } from '../../php/numbers.js';
import { type Area, checkPixels, type Size } from '../geometry.js';
import type { ScaledFile } from '../recipe.js';
import { sharp } from '../sharp.js';
import { extensionOf } from '../sources.js';
import { sharpeningKernel } from './filters.js';

/** A file of up to this many pixels is quick to decode finely, which keeps each edge in its place. */
const SMALL_FILE = 2_000_000;
const LIGHT_SHARPENING = sharpeningKernel({ radius: 1, sigma: 2 });
/** Browsers and ImageMagick show what there is of a file that is cut off. */
const LENIENT = { failOn: 'none' } as const;

/** A file on its way through cropping and scaling. Nothing is decoded until the result is asked for. */
export async function load(scaled: ScaledFile, pixelLimit: number): Promise<Sharp> {
  const { file, frame = 0 } = scaled;
  const header = await sharp(file.path, { ...LENIENT, limitInputPixels: false }).metadata();
  // An SVG is drawn at the size that is asked for, whatever its own.
  const limitInputPixels = header.format !== 'svg' && pixelLimit;
  if (limitInputPixels) checkPixels(header, pixelLimit);
  // sharp refuses a page that the file lacks.
  const page = Math.min(frame, (header.pages ?? 1) - 1);
  const input = sharp(file.path, { ...LENIENT, autoOrient: true, limitInputPixels, page });
  const pipeline = cropAndScale(input, scaled, kernelFor(header, scaled));
  return scaled.crisp ? pipeline.convolve(LIGHT_SHARPENING) : pipeline;
}

/** Lanczos is sharper, but leaves rings around what is transparent. ImageMagick chooses in the same way. */
function kernelFor({ hasAlpha }: Metadata, { sample }: ScaledFile): keyof KernelEnum {
  if (sample) return 'nearest';
  return hasAlpha ? 'mitchell' : 'lanczos3';
}

function cropAndScale(input: Sharp, { file, whole, crop, width, height }: ScaledFile, kernel: keyof KernelEnum): Sharp {
  const isSmall = whole.width * whole.height <= SMALL_FILE;
  const options: ResizeOptions = { fit: 'fill', kernel, fastShrinkOnLoad: !isSmall };
  if (!crop) return input.resize(width, height, options);
  const across = width / crop.width;
  const down = height / crop.height;
  const gainsNothing = across >= 1 || down >= 1 || isSmall;
  if (gainsNothing && extensionOf(file.path) !== 'svg') {
    return input.extract(regionWithin(whole, crop)).resize(width, height, options);
  }
  // Scaling comes first, since only then does the decoder shrink a JPEG as it reads it, or draw an SVG at its size.
  // The cut may then be off by half a pixel.
  const scaledWhole = { width: Math.round(whole.width * across), height: Math.round(whole.height * down) };
  const region = regionWithin(scaledWhole, { x: crop.x * across, y: crop.y * down, width, height });
  return input.resize(scaledWhole.width, scaledWhole.height, options).extract(region);
}

function regionWithin(bounds: Size, area: Area): Region {
  const width = clamp(Math.round(area.width), 1, bounds.width);
  const height = clamp(Math.round(area.height), 1, bounds.height);
  const left = clamp(Math.round(area.x), 0, bounds.width - width);
  return { left, top: clamp(Math.round(area.y), 0, bounds.height - height), width, height };
}
