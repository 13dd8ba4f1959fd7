import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { translateMagick } from '../../lib/images/magick/translate.js';
import { sizeAfter } from '../../lib/images/steps.js';
import { calculateList } from '../../lib/render/images/gifbuilder/calc.js';
import { renderLab } from '../support/lab.js';
import { drawing, FONT, picturesOf } from './pictures.js';

const PHOTO = 'XY = 90,60\n10 = IMAGE\n10.file = fileadmin/images/landscape.jpg\n10.file.width = 90\n';
const text = (lines = '') =>
  drawing(`XY = 90,60\n10 = TEXT\n10 {\ntext = Oak\nfontFile = ${FONT}\nfontSize = 30\noffset = 10,40\n${lines}\n}`);

describe('GIFBUILDER', () => {
  it('draws text with hard edges, several times, or through a sharpened mask', async () => {
    const variants = [
      '',
      'antiAlias = 0',
      'iterations = 4',
      'niceText = 1',
      'niceText = 1\nniceText.sharpen = 90',
      'niceText = 1\nniceText.before = -flop',
    ];
    const [plain, hard, bold, nice, sharpened, mirrored] = await picturesOf(variants.map(text));
    expect(plain.colorCount).toBeGreaterThan(20);
    expect(hard.colorCount).toBe(2);
    expect(bold.ink).toBeGreaterThan(plain.ink * 1.1);
    expect(nice.ink).toBeCloseTo(plain.ink, -1);
    const halftones = ({ pixels }: typeof nice) => pixels.filter(([red]) => red > 0 && red < 255).length;
    expect(halftones(sharpened)).toBeLessThan(halftones(nice));
    expect(mirrored.ink).toBeCloseTo(nice.ink, -2);
    expect(mirrored.pixels).not.toEqual(nice.pixels);
  });

  it('uses its own font by default, and in place of one that cannot be read', async () => {
    const sized = (font: string) =>
      drawing(`XY = [10.w],[10.h]\n10 = TEXT\n10.text = HHHH\n10.fontSize = 100\n10.offset = 0,[10.h]\n${font}`);
    const pictures = await picturesOf(
      ['', '10.fontFile = fileadmin/documents/care.txt', '10.fontFile = ../../none.ttf'].map(sized),
    );
    for (const { width, ink } of pictures) expect([Math.round(width / 10), ink > 1000]).toEqual([28, true]);
    expect(pictures.logged.filter((line) => line.includes('the font'))).toHaveLength(2);
  });

  it('shrinks text to maxWidth, strips its tags, and leaves out an empty one', async () => {
    const measured = (lines: string) => drawing(`XY = [10.w]+1,20\n10 = TEXT\n10.fontSize = 80\n${lines}`);
    const variants = [
      '10.text = Oak tree\n10.maxWidth = 100',
      '10.text = <b>Oak</b>',
      '10.text = Oak',
      '10.text = <b>Oak</b>\n10.doNotStripHTML = 1',
      '10.text = <br>',
    ];
    const [shrunk, stripped, bare, kept, empty] = await picturesOf(variants.map(measured));
    expect(shrunk.width).toBeGreaterThan(94);
    expect(shrunk.width).toBeLessThanOrEqual(101);
    expect(stripped.width).toBe(bare.width);
    expect(kept.width).toBeGreaterThan(bare.width * 2);
    expect(empty.width).toBe(1);
  });

  it.each(['shadow', 'emboss'])('gives a blurred %s its opacity and intensity', async (kind) => {
    const soft = `hideButCreateMap = 1\n${kind}.offset = 2,2\n${kind}.blur = 30\n`;
    const [plain, faint, massive] = await picturesOf(
      [soft, `${soft}${kind}.opacity = 30`, `${soft}${kind}.intensity = 70`].map(text),
    );
    expect(faint.ink).toBeLessThan(plain.ink * 0.5);
    expect(massive.ink).toBeGreaterThan(plain.ink * 1.3);
  });

  it('stretches the tones with autoLevels', async () => {
    const dull = 'backColor = #606060\n10 = BOX\n10.dimensions = 0,0,10,10\n10.color = #a0a0a0\n';
    const [picture] = await picturesOf([drawing(`${dull}20 = ADJUST\n20.value = autoLevels`)]);
    expect([picture.at(5, 5), picture.at(50, 30)]).toEqual([
      [255, 255, 255, 255],
      [0, 0, 0, 255],
    ]);
  });

  it('embosses edges with light on one side and shade on the other', async () => {
    const box = 'backColor = gray\n10 = BOX\n10.dimensions = 20,10,20,20\n10.color = #a0a0a0\n';
    const [picture] = await picturesOf([drawing(`${box}20 = EFFECT\n20.value = emboss`)]);
    expect(picture.at(80, 40)[0]).toBe(128);
    expect(picture.at(20, 20)[0]).toBeGreaterThan(200);
    expect(picture.at(40, 20)[0]).toBeLessThan(80);
  });

  it('reduces the colours, and follows the quality', async () => {
    const variants = [
      'reduceColors = 5',
      'format = jpg\nquality = 15',
      'format = jpg',
      'format = webp\nquality = 101',
      '',
    ];
    const [reduced, coarse, fine, lossless, exact] = await picturesOf(variants.map((line) => drawing(PHOTO + line)));
    expect(reduced.colorCount).toBe(5);
    expect(coarse.bytes.length).toBeLessThan(fine.bytes.length * 0.7);
    expect(lossless.pixels).toEqual(exact.pixels);
  });

  it('clears the closest colour, and leaves black alone', async () => {
    const boxes = 'backColor = #fe0101\n10 = BOX\n10.dimensions = 0,0,10,10\n';
    const clearing = `${boxes}transparentColor = red\n`;
    const [exact, closest] = await picturesOf([clearing, `${clearing}transparentColor.closest = 1`].map(drawing));
    expect([exact.at(50, 30)[3], closest.at(50, 30)[3], closest.at(5, 5)[3]]).toEqual([255, 0, 255]);
  });

  it('gives IMAGE a map of the texts that have imgMap', async () => {
    const map = 'imgMap.url = 20\nimgMap.altText.field = title\nimgMap.explode = 2,3\nhideButCreateMap = 1';
    const html = await renderLab(`page.10 = IMAGE\npage.10 {\n${text(map)}\n}`);
    expect(html).toMatch(
      /usemap="#(map_\w+)".*<map name="\1"><area shape="rect" coords="8,15,7\d,43" href="\/products" alt="Home"><\/map>$/,
    );
  });
});

describe('what any text gives', () => {
  const options = { seed: 7, numRuns: 500 };

  it('is whole numbers for +calc', () => {
    const word = fc.constantFrom(
      'max(',
      ')',
      ',',
      '[10.w]',
      '[',
      '.',
      '+',
      '-',
      '*',
      '/',
      '%',
      '0',
      '7',
      '1e400',
      '__proto__',
    );
    const check = (words: string[]) =>
      calculateList(words.join(''), () => ({ width: 5, height: 3 })).every(Number.isInteger);
    fc.assert(fc.property(fc.array(word), check), options);
  });

  it('is a real size for ImageMagick options', () => {
    const word = fc.constantFrom(
      '-resize ',
      '-crop ',
      '-extent ',
      '-border ',
      '-wave ',
      '-rotate ',
      '-shear ',
      'constructor',
      ' ',
      'x',
      '%',
      '!',
      '^',
      '+5',
      '-5',
      '0',
      '12',
      '.',
      '"',
    );
    const check = (words: string[]) => {
      const start = { width: 30, height: 20 };
      const { width, height } = translateMagick(words.join(''), start, () => {}).steps.reduce(sizeAfter, start);
      return [width, height].every((side) => Number.isInteger(side) && side > 0);
    };
    fc.assert(fc.property(fc.array(word), check), options);
  });
});
