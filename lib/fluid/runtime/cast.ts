import type { PhpArray } from '../../php/arrays.js';
import { isNumeric, toBool, toFloat, toInt } from '../../php/casts.js';
import { splitTrimmed } from '../../php/strings.js';
import { FluidError } from '../error.js';
import type { Limits } from '../limits.js';
import { collect } from './collections.js';
import { textOf } from './text.js';

const CASTS = new Map<unknown, (value: unknown, limits: Limits) => unknown>([
  ['integer', toInt],
  ['float', toFloat],
  ['boolean', toBool],
  ['string', textOf],
  ['array', toArray],
  ['DateTime', toDate],
]);

const ISO_WITHOUT_ZONE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?$/;
const NAMES_A_ZONE = /(?:Z|UTC?|GMT|:\d\d\s*[+-]\d\d:?\d\d)$|GMT[+-]/;

export function isCastType(type: string): boolean {
  return CASTS.has(type);
}

/** `{value as type}` */
export function cast(value: unknown, type: unknown, limits: Limits, parseDate: DateParser): unknown {
  const convert = CASTS.get(type);
  if (!convert)
    throw new FluidError(`Cannot cast to "${textOf(type)}". The types are ${[...CASTS.keys()].join(', ')}.`);
  return convert === toDate && typeof value === 'string' ? parsedDate(value, parseDate) : convert(value, limits);
}

export type DateParser = (text: string) => Date | undefined;

/** A text that names no zone is in UTC, so that the zone of the process changes nothing. */
export const parseUtcDate: DateParser = (text) => {
  if (text === '' || text === 'now') return new Date();
  if (text.startsWith('@') && isNumeric(text.slice(1))) return toDate(text.slice(1));
  const [, day, time = '00:00'] = ISO_WITHOUT_ZONE.exec(text) ?? [];
  if (day) return new Date(`${day}T${time}Z`);
  return new Date(NAMES_A_ZONE.test(text) ? text : `${text} UTC`);
};

function parsedDate(text: string, parseDate: DateParser): Date {
  const date = parseDate(text);
  if (!date || Number.isNaN(date.getTime())) throw new FluidError(`"${text}" is not a date.`);
  return date;
}

function toDate(value: unknown): Date {
  return value instanceof Date ? value : new Date(toInt(value) * 1000);
}

function toArray(value: unknown, limits: Limits): PhpArray {
  if (typeof value === 'string') return value.indexOf(',') > 0 ? splitTrimmed(value) : [value];
  if (typeof value === 'boolean') return [];
  const items = collect(value, limits);
  if (items) return items;
  const { toArray: convert } = Object(value);
  return typeof convert === 'function' ? convert.call(value) : [value];
}
