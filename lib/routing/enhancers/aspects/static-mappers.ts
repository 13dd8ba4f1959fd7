import { entriesOf, isArray } from '../../../php/arrays.js';
import { isInteger, toText } from '../../../php/casts.js';
import { localeEntry, type MapperType, requiredText } from './aspect.js';

const MAX_RANGE = 1000;
const DIGITS = /^\d+$/;
const LEADING_ZERO = /^0\d/;

/** StaticValueMapper: `map` lists each text with its value, and `localeMap` does so for some languages. */
export const staticValueMapper: MapperType = (settings, scope) => {
  const { map } = localeEntry(settings, scope) ?? settings;
  if (!isArray(map)) throw new Error('map is missing');
  const pairs = entriesOf(map).map(([text, value]) => [String(text), toText(value)] as const);
  const values = new Map(pairs);
  const texts = new Map(pairs.toReversed().map(([text, value]) => [value, text]));
  return { generate: (value) => texts.get(value), resolve: (text) => values.get(text) };
};

/** StaticRangeMapper: the numbers or letters from `start` to `end`. */
export const staticRangeMapper: MapperType = (settings) => {
  const range = new Set(rangeOf(requiredText(settings, 'start'), requiredText(settings, 'end')));
  const ifInRange = (value: string): string | undefined => (range.has(value) ? value : undefined);
  return { generate: ifInRange, resolve: ifInRange };
};

function rangeOf(start: string, end: string): string[] {
  const bounds = [start, end];
  if (!bounds.every((bound) => DIGITS.test(bound) || isInteger(bound))) {
    return numbersBetween(start.charCodeAt(0), end.charCodeAt(0)).map((code) => String.fromCharCode(code));
  }
  const isPadded = bounds.some((bound) => LEADING_ZERO.test(bound)) && !bounds.includes('0');
  const width = isPadded ? Math.max(start.length, end.length) : 0;
  return numbersBetween(Number(start), Number(end)).map((number) => String(number).padStart(width, '0'));
}

function numbersBetween(first: number, last: number): number[] {
  const length = Math.abs(last - first) + 1;
  if (length > MAX_RANGE) throw new Error(`the range has more than ${MAX_RANGE} values`);
  return Array.from({ length }, (_, index) => Math.min(first, last) + index);
}
