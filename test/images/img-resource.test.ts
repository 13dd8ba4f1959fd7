import fs from 'node:fs';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { serveLab } from '../support/lab.js';
import { decode, drawing, picturesOf, plainPicture } from './pictures.js';

const LANDSCAPE = 'file = fileadmin/images/landscape.jpg\nfile.width = 60\n';
const halfWhite = (key: string, box: string) =>
  `file.m.${key} = GIFBUILDER\nfile.m.${key} {\nXY = 20,20\nbackColor = black\n1 = BOX\n1.dimensions = ${box}\n1.color = white\n}\n`;
const plain = (key: string, color: string) => `file.m.${key} = GIFBUILDER\nfile.m.${key}.backColor = ${color}\n`;

describe('imgResource', () => {
  it('masks a picture onto a background, which can have an underlay', async () => {
    const masking = `${LANDSCAPE}file.ext = png\n${halfWhite('mask', '0,0,10,20')}${plain('bgImg', 'red')}`;
    const underlay = plain('bottomImg', 'blue') + halfWhite('bottomImg_mask', '0,0,20,10');
    const [bare, masked, underlaid] = await picturesOf([`${LANDSCAPE}file.ext = png`, masking, masking + underlay]);
    expect(masked.printedSize).toEqual([60, 40]);
    expect(masked.at(10, 30)).toEqual(bare.at(10, 30));
    expect(masked.at(50, 5)).toEqual([255, 0, 0, 255]);
    expect([underlaid.at(50, 5), underlaid.at(50, 35)]).toEqual([
      [0, 0, 255, 255],
      [255, 0, 0, 255],
    ]);
  });

  it('picks a frame', async () => {
    const frames = await Promise.all(['red', 'blue'].map((color) => plainPicture(8, 8, color).png().toBuffer()));
    const files = {
      'public/fileadmin/two.gif': await sharp(frames, { join: { animated: true } })
        .gif()
        .toBuffer(),
    };
    const source = 'file = fileadmin/two.gif\nfile.width = 4\n';
    const pictures = await picturesOf([source, `${source}file.frame = 1`], { files });
    expect(pictures.map((picture) => picture.at(1, 1))).toEqual([
      [255, 0, 0, 255],
      [0, 0, 255, 255],
    ]);
  });

  it('strips the colour profile unless told not to', async () => {
    const files = {
      'public/fileadmin/wide.jpg': await plainPicture(20, 20, 'red').withIccProfile('p3').jpeg().toBuffer(),
    };
    const source = 'file = fileadmin/wide.jpg\nfile.width = 10\n';
    const pictures = await picturesOf([source, `${source}file.stripProfile = 0`], { files });
    expect(pictures.map(({ hasProfile }) => hasProfile)).toEqual([false, true]);
  });

  it('writes and reads AVIF', async () => {
    const files = { 'public/fileadmin/a.avif': await plainPicture(20, 20, 'red').avif().toBuffer() };
    const resources = [`${LANDSCAPE}file.ext = avif`, 'file = fileadmin/a.avif', drawing('format = avif\nspeed = 10')];
    const pictures = await picturesOf(resources, { files });
    expect(pictures.map(({ mediaType, width }) => [mediaType, width])).toEqual([
      ['image/avif', 60],
      ['image/png', 20],
      ['image/avif', 120],
    ]);
  });

  it('crops a turned photo as it is seen', async () => {
    const source = 'file = fileadmin/images/rotated.jpg\nfile.ext = png\n';
    const [whole, ...parts] = await picturesOf([
      `${source}file.width = 100`,
      `${source}file.crop = 0,400,200,200\nfile.width = 50`,
      `${source}file.crop = 0,400,200,200`,
    ]);
    for (const part of parts) {
      const gaps = part
        .at(part.width / 2, part.height / 2)
        .map((tone, channel) => Math.abs(tone - whole.at(25, 125)[channel]));
      expect(Math.max(...gaps)).toBeLessThan(12);
    }
  });

  it('crops an SVG as an SVG', async () => {
    const [picture] = await picturesOf(['file = fileadmin/images/icon.svg\nfile.crop = 10,10,20,20\nfile.width = 40']);
    expect(picture).toMatchObject({ format: 'svg', width: 40, height: 40 });
    expect(picture.at(20, 20)).toEqual([255, 255, 255, 255]);
  });

  it('prints the size that ImageMagick options give, and reports those it lacks', async () => {
    const params = [
      '-rotate 33',
      '-resize 50%',
      '-gravity center -crop 20x20+0+0 +repage',
      '-bordercolor "#f00" -border 5x2',
      '-background white -extent 80x80',
      '-shear 30 -wave 3x20 -swirl 40 -sepia-tone 80% -modulate 90,50 -unsharp 0x1+0.5 -blur 0x2 -level 10%,90% -colors 8',
      '-implode 0.5 -negate',
    ];
    const pictures = await picturesOf(params.map((line) => `${LANDSCAPE}file.params = ${line}`));
    const sizes = [
      [72, 66],
      [30, 20],
      [20, 20],
      [70, 44],
      [80, 80],
      [71, 46],
      [60, 40],
    ];
    expect(pictures.map(({ printedSize }) => printedSize)).toEqual(sizes);
    expect(pictures.map(({ width, height }) => [width, height])).toEqual(sizes);
    expect(pictures.logged).toContainEqual(expect.stringMatching(/landscape\.jpg.*"-implode 0\.5" is not supported/));
  });

  it('links a broken, lost or oversized file as it is, and logs its name', async () => {
    const names = ['broken.jpg', 'images/gallery/a.jpg', 'images/landscape.jpg'];
    const setup = ['fileadmin/broken.jpg', '10', '1'].map(
      (file, at) => `page.${at + 1} = IMAGE\npage.${at + 1}.file = ${file}\npage.${at + 1}.file.width = 60`,
    );
    const lab = await serveLab({
      setup: setup.join('\n'),
      files: { 'public/fileadmin/broken.jpg': 'no picture' },
      options: { limits: { imagePixels: 500_000 } },
    });
    fs.rmSync(`${lab.root}/public/fileadmin/images/gallery/a.jpg`);
    const { text } = await lab.ask();
    expect(text.match(/(?<=src="\/fileadmin\/)[^"]+/g)).toEqual(names);
    for (const name of names) expect(lab.logged).toContainEqual(expect.stringContaining(name));
    expect(lab.logged).toContainEqual(expect.stringContaining('limits.imagePixels'));
  });

  it('gives a changed file a new URL, and keeps its recipes from visitors', async () => {
    const lab = await serveLab({ setup: `page.10 = IMG_RESOURCE\npage.10 {\n${LANDSCAPE}}` });
    const before = (await lab.ask()).text;
    await plainPicture(120, 120, 'blue').toFile(`${lab.root}/public/fileadmin/images/landscape.jpg`);
    await lab.pages.flush();
    const after = (await lab.ask()).text;
    expect(after).not.toBe(before);
    expect(await decode((await lab.ask(after)).bytes)).toMatchObject({ width: 60, height: 60 });
    const signature = after.slice(-24, -4);
    const recipe = `/typo3temp/assets/images/.recipes/${signature.slice(0, 2)}/${signature}.json`;
    expect(fs.existsSync(`${lab.root}/public${recipe}`)).toBe(true);
    expect((await lab.ask(recipe)).status).not.toBe(200);
  });

  it('serves pictures where nothing can be written', async () => {
    const [picture] = await picturesOf([LANDSCAPE], {
      files: { 'public/typo3temp': '', 'public/fileadmin/_processed_': '' },
    });
    expect(picture).toMatchObject({ format: 'jpeg', width: 60 });
  });
});
