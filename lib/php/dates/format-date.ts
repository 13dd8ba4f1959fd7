import { remembering } from '../remembering.js';
import { dayOfYear, daysInMonth, type Moment, momentAt, weekOf } from './moment.js';
import { abbreviationAt, DAY, formatOffset, HOUR, isSummerTime } from './zone.js';

/** One piece of a date format. */
export type DateField = (moment: Moment) => string | number;

export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

const ORDINAL_SUFFIXES = ['th', 'st', 'nd', 'rd'];
const BEAT = 86.4;

const FIELDS: Readonly<Record<string, DateField>> = {
  d: ({ day }) => padded(day, 2),
  j: ({ day }) => day,
  S: ({ day }) => (day > 10 && day < 20 ? 'th' : (ORDINAL_SUFFIXES[day % 10] ?? 'th')),
  D: ({ weekday }) => WEEKDAYS[weekday]?.slice(0, 3) ?? '',
  l: ({ weekday }) => WEEKDAYS[weekday] ?? '',
  N: ({ weekday }) => weekday || 7,
  w: ({ weekday }) => weekday,
  z: dayOfYear,
  W: (moment) => padded(weekOf(moment).week, 2),
  o: (moment) => weekOf(moment).year,
  F: ({ month }) => MONTHS[month - 1] ?? '',
  M: ({ month }) => MONTHS[month - 1]?.slice(0, 3) ?? '',
  m: ({ month }) => padded(month, 2),
  n: ({ month }) => month,
  t: ({ year, month }) => daysInMonth(year, month),
  L: ({ year }) => daysInMonth(year, 2) - 28,
  Y: ({ year }) => padded(year, 4),
  y: ({ year }) => padded(Math.abs(year) % 100, 2),
  X: ({ year }) => (year < 0 ? '' : '+') + padded(year, 4),
  x: ({ year }) => (year > 9999 ? '+' : '') + padded(year, 4),
  a: ({ hour }) => (hour < 12 ? 'am' : 'pm'),
  A: ({ hour }) => (hour < 12 ? 'AM' : 'PM'),
  B: ({ timestamp }) => padded(Math.floor(((((timestamp + HOUR) % DAY) + DAY) % DAY) / BEAT), 3),
  g: ({ hour }) => hour % 12 || 12,
  G: ({ hour }) => hour,
  h: ({ hour }) => padded(hour % 12 || 12, 2),
  H: ({ hour }) => padded(hour, 2),
  i: ({ minute }) => padded(minute, 2),
  s: ({ second }) => padded(second, 2),
  u: () => '000000',
  v: () => '000',
  e: ({ zone }) => zone,
  I: ({ timestamp, zone }) => Number(isSummerTime(timestamp, zone)),
  O: ({ offset }) => formatOffset(offset, ''),
  P: ({ offset }) => formatOffset(offset, ':'),
  p: ({ offset, zone }) => (zone === 'UTC' || zone === '+00:00' ? 'Z' : formatOffset(offset, ':')),
  T: ({ timestamp, zone }) => abbreviationAt(timestamp, zone),
  Z: ({ offset }) => offset,
  c: (moment) => formatMoment('Y-m-d\\TH:i:sP', moment),
  r: (moment) => formatMoment('D, d M Y H:i:s O', moment),
  U: ({ timestamp }) => timestamp,
};

/** PHP's `date`, for seconds since 1970. Names are always English. */
export function formatDate(format: string, timestamp: number, zone: string): string {
  return formatMoment(format, momentAt(timestamp, zone));
}

export function formatMoment(format: string, moment: Moment): string {
  let text = '';
  for (const field of fieldsOf(format)) text += field(moment);
  return text;
}

/** A number with leading zeros. */
export function padded(number: number, digits: number): string {
  return (number < 0 ? '-' : '') + String(Math.abs(number)).padStart(digits, '0');
}

const fieldsOf = remembering((format: string): DateField[] =>
  [...format.matchAll(/\\(.)|./gs)].map(([letter, escaped]) => FIELDS[letter] ?? (() => escaped ?? letter)),
);
