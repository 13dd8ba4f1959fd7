import { posix } from 'node:path';
import { mapInOrder } from '../../../async/awaitable.js';
import { parseColor } from '../../../images/color.js';
import type { Point } from '../../../images/geometry.js';
import type { CharacterRange, SplitRule } from '../../../images/text/parts.js';
import { toFloat, toInt } from '../../../php/casts.js';
import { round } from '../../../php/numbers.js';
import { splitList } from '../../../php/strings.js';
import { Conf } from '../../../typoscript/conf.js';
import type { Context } from '../../context.js';
import { loadFont } from './fonts.js';

const SPACES = ['xSpaceBefore', 'xSpaceAfter', 'ySpaceBefore', 'ySpaceAfter'];
const LAST_CODE_POINT = 0x10ffff;

/** The rules in `splitRendering`. Their spaces are divided by `factor`, as those of `niceText` are in TYPO3. */
export async function splitRules(conf: Conf, factor: number, context: Context): Promise<SplitRule[]> {
  const kinds = ['charRange', 'highlightWord'];
  const rules = conf.numbered().filter(([, rule]) => kinds.includes(rule.value ?? '') && rule.text('value') !== '');
  return mapInOrder(rules, async ([, rule]) => ({
    match: rule.value === 'charRange' ? splitList(rule.text('value')).map(parseRange) : rule.text('value'),
    look: {
      font: rule.flag('fontFile') ? await loadFont(rule.text('fontFile'), context) : undefined,
      size: rule.integer('fontSize') || undefined,
      color: rule.flag('color') ? parseColor(rule.text('color')) : undefined,
      spaceBefore: gapOf(rule, 'xSpaceBefore', 'ySpaceBefore', factor),
      spaceAfter: gapOf(rule, 'xSpaceAfter', 'ySpaceAfter', factor),
    },
  }));
}

export function gapOf(conf: Conf, xKey: string, yKey: string, factor: number): Point {
  return { x: conf.integer(xKey) / factor, y: conf.integer(yKey) / factor };
}

/** `splitRendering` with the rule that `charRangeMap` has for this font, unless its number is taken. */
export function withCharRangeMap(splitRendering: Conf, map: Conf, fontFile: string, fontSize: number): Conf {
  const [key, entry] = [...map.children].findLast(([, { value }]) => value === posix.basename(fontFile)) ?? [];
  if (key === undefined || !entry || splitRendering.has(key)) return splitRendering;
  const rule = entry.child('charMapConfig').withValue('charRange');
  const multiplier = toFloat(entry.text('fontSizeMultiplicator'));
  const referenceSize = entry.integer('pixelSpaceFontSizeRef');
  const scaled = new Map<string, number>();
  if (multiplier) scaled.set('fontSize', round(fontSize * multiplier));
  if (referenceSize) {
    for (const name of SPACES) scaled.set(name, round((rule.integer(name) * fontSize) / referenceSize));
  }
  return splitRendering.withChild(key, rule.mergedWith(Conf.from(scaled)));
}

/** `65`, `48-57`, `-200` or `200-`. */
function parseRange(range: string): CharacterRange {
  const [first = 0, last = first] = range.split('-').map(toInt);
  return [first, last || LAST_CODE_POINT];
}
