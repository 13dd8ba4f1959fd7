import { isArray, isList, valuesOf } from '../../php/arrays.js';
import { isInteger, isNumeric, toFloat, toText } from '../../php/casts.js';
import { jsonDecode } from '../../php/json.js';
import type { Mapping } from '../mapping.js';
import type { SettingDefinition } from './site-set.js';

/** Gives a value in its type, or undefined if it does not fit. */
type SettingType = (value: unknown, options: Mapping) => unknown;

const FLAGS = new Map([
  ...['1', 'true', 'on', 'yes'].map((word) => [word, true] as const),
  ...['0', 'false', 'off', 'no'].map((word) => [word, false] as const),
]);
const HEX_COLOR = /^#(?:[\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i;
const RGB_COLOR = /^rgba?\(([\d\s,./]+)\)$/;
const CHANNEL_RANGE = { min: 0, max: 255 };

const TYPES = new Map<string, SettingType>([
  ['bool', (value) => FLAGS.get(String(value))],
  ['color', color],
  ['int', integer],
  ['number', number],
  ['page', integer],
  ['string', text],
  ['stringlist', textList],
  ['text', text],
  ['url', (value) => (toText(value) === '' || URL.canParse(toText(value)) ? toText(value) : undefined)],
]);

/** A value in the type of its setting, or undefined if it does not fit. A type from PHP takes any value. */
export function typedValue(value: unknown, { type, options }: SettingDefinition): unknown {
  const convert = TYPES.get(type);
  return convert ? convert(value, options) : value;
}

function isWithin(size: number, { min, max }: Mapping): boolean {
  return size >= toFloat(min ?? size) && size <= toFloat(max ?? size);
}

function number(value: unknown, options: Mapping): number | undefined {
  const amount = toFloat(value);
  const steps = options.step ? (amount - toFloat(options.min)) / toFloat(options.step) : 0;
  return isNumeric(value) && isWithin(amount, options) && isInteger(toText(steps)) ? amount : undefined;
}

function integer(value: unknown, options: Mapping): number | undefined {
  return isInteger(value) ? number(value, options) : undefined;
}

function text(value: unknown, options: Mapping): string | undefined {
  const written = typeof value === 'boolean' ? String(value) : toText(value);
  return isWithin([...written].length, options) ? written : undefined;
}

function color(value: unknown): string | undefined {
  const written = toText(value);
  if (HEX_COLOR.test(written)) return written;
  const parts = RGB_COLOR.exec(written)?.[1]?.match(/[\d.]+/g) ?? [];
  const [red, green, blue, opacity, ...surplus] = parts;
  const hasChannels = [red, green, blue].every((channel) => integer(channel, CHANNEL_RANGE) !== undefined);
  if (!hasChannels || surplus.length > 0 || toFloat(opacity) > 1) return undefined;
  return `${opacity === undefined ? 'rgb' : 'rgba'}(${parts})`;
}

function textList(value: unknown, options: Mapping): unknown[] | undefined {
  const list = typeof value === 'string' ? jsonDecode(value) : value;
  if (!isArray(list) || !isList(list)) return undefined;
  const texts = valuesOf(list).map((item) => text(item, options));
  return texts.includes(undefined) ? undefined : texts;
}
