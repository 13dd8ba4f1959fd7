import { PHRASES } from './date-phrases.js';
import { DateReading } from './date-reading.js';
import { daysInMonth, momentAt, timestampOf, type WallClock, weekdayOf } from './moment.js';
import { HOUR } from './zone.js';

const SEPARATORS = ' \t\n\r,.';
/** No date takes more words than this, and so a long text costs no time. */
const MAXIMUM_LENGTH = 200;
const MONDAY = 1;
const MIDNIGHT = { hour: 0, minute: 0, second: 0 };

/**
 * PHP's `strtotime`: seconds since 1970 for a text such as `2024-02-29 12:00` or `last day of next month`, or
 * undefined if it is no date. `base` is the time that "now" stands for.
 */
export function strtotime(text: string, base: number, zone: string): number | undefined {
  const reading = text === '' || text.length > MAXIMUM_LENGTH ? undefined : read(text);
  if (reading === undefined) return undefined;
  const { fixed, shift } = reading;
  const clock: WallClock = { ...momentAt(base, zone), ...(fixed.month === undefined ? {} : MIDNIGHT), ...fixed };
  moveDate(clock, reading);
  const timestamp = timestampOf(clock, reading.zone ?? zone) + shift.hour * HOUR + shift.minute * 60 + shift.second;
  return Number.isNaN(timestamp) ? undefined : timestamp;
}

function read(text: string): DateReading | undefined {
  const reading = new DateReading();
  let position = 0;
  while (position < text.length && reading.isValid) {
    position = SEPARATORS.includes(text.charAt(position)) ? position + 1 : readPhrase(text, position, reading);
  }
  return reading.isValid ? reading : undefined;
}

/** Adds the phrase at a position to the reading, and gives the position after it. */
function readPhrase(text: string, position: number, reading: DateReading): number {
  for (const [pattern, readParts] of PHRASES) {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (match === null) continue;
    readParts(reading, ...match.slice(1));
    return pattern.lastIndex;
  }
  reading.isValid = false;
  return position;
}

function moveDate(clock: WallClock, { shift, weekday, namesWeek, monthEdge, workdays }: DateReading): void {
  if (namesWeek) clock.day += daysWithinWeek(clock, weekday?.day ?? MONDAY);
  else if (weekday && !weekday.ofMonth) clock.day += daysToWeekday(clock, weekday.day, weekday.count);
  clock.year += shift.year;
  clock.month += shift.month;
  if (weekday?.ofMonth) moveToWeekdayOfMonth(clock, weekday.day, weekday.count);
  clock.day += shift.day;
  if (monthEdge) clock.day = monthEdge === 'first' ? 1 : daysInMonth(clock.year, clock.month);
  if (workdays !== 0) moveByWorkdays(clock, workdays);
}

function weekdayOn({ year, month, day }: WallClock): number {
  return weekdayOf(year, month, day);
}

function daysWithinWeek(clock: WallClock, weekday: number): number {
  return (weekday || 7) - (weekdayOn(clock) || 7);
}

function daysToWeekday(clock: WallClock, weekday: number, count: number): number {
  const ahead = (weekday - weekdayOn(clock) + 7) % 7;
  if (count <= 0) return ahead + count * 7;
  return (ahead || 7) + (count - 1) * 7;
}

function moveToWeekdayOfMonth(clock: WallClock, weekday: number, count: number): void {
  clock.day = count < 0 ? daysInMonth(clock.year, clock.month) + 1 : 0;
  clock.day += daysToWeekday(clock, weekday, count || 1);
}

function moveByWorkdays(clock: WallClock, count: number): void {
  const step = Math.sign(count);
  const wholeWeeks = Math.floor((Math.abs(count) - 1) / 5);
  clock.day += step * wholeWeeks * 7;
  for (let left = Math.abs(count) - wholeWeeks * 5; left > 0; ) {
    clock.day += step;
    if (weekdayOn(clock) % 6 !== 0) left--;
  }
}
