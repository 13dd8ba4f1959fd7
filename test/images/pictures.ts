import sharp from 'sharp';
import { type LabServer, serveLab } from '../support/lab.js';

export const FONT = 'EXT:lab/Resources/Private/Fonts/DejaVuSerif-Bold.ttf';

export async function decode(bytes: Buffer) {
  const metadata = await sharp(bytes).metadata();
  const data = await sharp(bytes).toColourspace('srgb').ensureAlpha().raw().toBuffer();
  const pixels = Array.from({ length: data.length / 4 }, (_, at) => [...data.subarray(4 * at, 4 * at + 4)]);
  return {
    ...metadata,
    bytes,
    pixels,
    at: (x: number, y: number) => pixels[y * metadata.width + x],
    colorCount: new Set(pixels.map(String)).size,
    /** How dark it is in all. */
    ink: pixels.reduce((sum, [red]) => sum + 255 - red, 0) / 255,
  };
}

/** The pictures for some imgResources, each given as the TypoScript of a property `file`. */
export async function picturesOf(resources: string[], server: LabServer = {}) {
  const setup = resources.map((lines, at) => `page.${at + 1} = IMAGE\npage.${at + 1} {\n${lines}\n}`).join('\n');
  const lab = await serveLab({ setup, ...server });
  const tags = [...(await lab.ask()).text.matchAll(/src="(.*?)" width="(\d+)" height="(\d+)"/g)];
  const pictures = [];
  for (const [, url, width, height] of tags) {
    const picture = await decode((await lab.ask(url)).bytes);
    pictures.push({ ...picture, url, printedSize: [Number(width), Number(height)] });
  }
  return Object.assign(pictures, { logged: lab.logged });
}

export function drawing(lines: string): string {
  return `file = GIFBUILDER\nfile {\n${lines}\n}`;
}

export function plainPicture(width: number, height: number, background: string) {
  return sharp({ create: { width, height, channels: 3, background } });
}
