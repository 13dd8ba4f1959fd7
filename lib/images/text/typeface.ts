import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Font, Glyph } from 'fontkit';
import { OUR_ROOT } from '../../files/own-folders.js';
import { remembering } from '../../php/remembering.js';

/** It has the widths of Arial, like TYPO3's own default. */
export const DEFAULT_FONT = join(OUR_ROOT, 'fonts/LiberationSans-Regular.ttf');

/** The box around a text, in whole pixels from the start of its baseline. `top` is negative above the line. */
export interface Extent {
  readonly width: number;
  readonly top: number;
  readonly bottom: number;
}

/** In the units of the font, with y upwards. */
interface PlacedGlyph {
  readonly glyph: Glyph;
  readonly x: number;
  readonly y: number;
  readonly advance: number;
}

/** GD joins no letters, and pictures should keep their size. */
const FEATURES = { liga: false, clig: false };
const LINE_SPACING = 1.05;

/** Measures and outlines text from one font file. */
export class Typeface {
  readonly #place = remembering((text: string) => this.#layOut(text));

  private constructor(private readonly font: Font) {}

  static async load(path: string): Promise<Typeface> {
    const [{ create }, bytes] = await Promise.all([import('fontkit'), readFile(path)]);
    const opened = create(bytes);
    const font = 'fonts' in opened ? opened.fonts[0] : opened;
    if (!font?.unitsPerEm) throw new Error('it holds no font');
    return new Typeface(font);
  }

  /** As GD measures: from the ink of the first letter to where the next would start, and as high as the ink. */
  measure(text: string, size: number): Extent {
    const placed = this.#place(text);
    if (placed.length === 0) return { width: 0, top: 0, bottom: 0 };
    const pixels = (units: number): number => Math.trunc((units * size) / this.font.unitsPerEm);
    const ink = (edge: number): number => (Number.isFinite(edge) ? edge : 0);
    const least = (edgeOf: (item: PlacedGlyph) => number): number =>
      placed.reduce((lowest, item) => Math.min(lowest, edgeOf(item)), Number.POSITIVE_INFINITY);
    const left = pixels(least(({ x, glyph }) => x + ink(glyph.bbox.minX)));
    const right = -pixels(least(({ x, advance }) => -(x + advance)));
    const top = pixels(least(({ y, glyph }) => -(y + ink(glyph.bbox.maxY))));
    const bottom = -pixels(least(({ y, glyph }) => y + ink(glyph.bbox.minY)));
    return { width: right - left, top, bottom };
  }

  /** The letters as SVG path data. */
  outline(text: string, size: number): string {
    const scale = size / this.font.unitsPerEm;
    const outlineOf = ({ glyph, x, y }: PlacedGlyph): string =>
      glyph.path.transform(scale, 0, 0, -scale, x * scale, -y * scale).toSVG();
    return this.#place(text).map(outlineOf).join('');
  }

  #layOut(text: string): PlacedGlyph[] {
    return text.split(/\r?\n/).flatMap((line, row) => {
      const { glyphs, positions } = this.font.layout(line, { ...FEATURES });
      const baseline = -row * LINE_SPACING * (this.font.ascent - this.font.descent);
      let pen = 0;
      return glyphs.map((glyph, index) => {
        const { xAdvance = 0, xOffset = 0, yOffset = 0 } = positions[index] ?? {};
        pen += xAdvance;
        return { glyph, x: pen - xAdvance + xOffset, y: baseline + yOffset, advance: xAdvance };
      });
    });
  }
}
