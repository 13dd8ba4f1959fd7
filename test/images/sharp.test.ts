import sharp from 'sharp';
import { expect, test } from 'vitest';
import { picturesOf, plainPicture } from './pictures.js';

const svg = (viewBox: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${viewBox}"><rect width="100%" height="100%" fill="red"/></svg>`;

async function pictureOf(name: string, content: Buffer | string, properties: Record<string, string | number>) {
  const lines = Object.entries(properties).map(([key, value]) => `file.${key} = ${value}`);
  const files = { [`public/fileadmin/${name}`]: content };
  const pictures = await picturesOf([[`file = fileadmin/${name}`, ...lines].join('\n')], { files });
  return { ...pictures[0], logged: pictures.logged };
}

test.each([
  ['cmyk.jpg', plainPicture(60, 40, '#c83214').toColourspace('cmyk').jpeg()],
  ['deep.png', plainPicture(60, 40, '#c83214').toColourspace('rgb16').png()],
])('%s keeps its colour, with and without further steps', async (name, source) => {
  for (const params of ['', '-flip']) {
    const picture = await pictureOf(name, await source.toBuffer(), { width: 30, params });
    expect(picture).toMatchObject({ space: 'srgb', depth: 'uchar' });
    const gaps = [0xc8, 0x32, 0x14].map((tone, channel) => Math.abs(tone - picture.at(5, 5)[channel]));
    expect(Math.max(...gaps)).toBeLessThan(20);
  }
});

test('a JPEG that is cut off gives what there is of it', async () => {
  const whole = await plainPicture(600, 400, 'red').jpeg().toBuffer();
  const picture = await pictureOf('cut.jpg', whole.subarray(0, -100), { width: 30 });
  expect(picture.at(0, 0)[0]).toBeGreaterThan(250);
});

test.each([2, 200_000])('the last frame stands in for frame %i', async (frame) => {
  const frames = await Promise.all(['red', 'blue'].map((color) => plainPicture(8, 8, color).png().toBuffer()));
  const animation = sharp(frames, { join: { animated: true } }).gif();
  expect((await pictureOf('two.gif', await animation.toBuffer(), { frame })).at(1, 1)).toEqual([0, 0, 255, 255]);
});

test.each([
  ['webp', 16_383],
  ['avif', 16_384],
  ['jpg', 65_500],
  ['gif', 65_535],
])('a picture that is too long for %s is linked as it is', async (ext, longest) => {
  const source = await plainPicture(4, 4, 'red').png().toBuffer();
  expect(await pictureOf('a.png', source, { ext, width: longest, height: 1 })).toMatchObject({ width: longest });
  const { url, logged } = await pictureOf('a.png', source, { ext, width: longest + 1, height: 1 });
  expect([url, ...logged]).toEqual(['/fileadmin/a.png', expect.stringContaining(`at most ${longest} pixels`)]);
});

test.each([
  ['0 0 60000 40000', [30, 20]],
  ['0 0 0.5 0.5', [30, 30]],
])('an SVG with the view box %s becomes a bitmap', async (viewBox, size) => {
  const { printedSize, width, height } = await pictureOf('a.svg', svg(viewBox), { width: 30, ext: 'png' });
  expect([printedSize, [width, height]]).toEqual([size, size]);
});

test.each([
  { crop: '5000,5000,10,10' },
  { crop: '59,39,500,500' },
  { width: '20c+900', height: '20c-900' },
  { params: '-rotate 1e999' },
  { params: '-blur 99x0.01 -sharpen 0x1000 -gamma 0 -quality 0' },
])('%j gives a picture of the size that is printed', async (properties) => {
  const picture = await pictureOf('a.jpg', await plainPicture(60, 40, 'red').jpeg().toBuffer(), properties);
  expect([picture.width, picture.height]).toEqual(picture.printedSize);
});
