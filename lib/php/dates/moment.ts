import { DAY, HOUR, offsetAt, withinTimeRange } from './zone.js';

/** What a calendar and a clock show. Values past their range carry over: month 13 is January of the next year. */
export interface WallClock {
  year: number;
  /** From 1. */
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
}

/** A point in time as it reads in a zone. */
export interface Moment extends Readonly<WallClock> {
  /** Seconds since 1970. */
  readonly timestamp: number;
  readonly zone: string;
  /** Seconds east of UTC. */
  readonly offset: number;
  /** 0 is Sunday. */
  readonly weekday: number;
}

export function momentAt(seconds: number, zone: string): Moment {
  const timestamp = withinTimeRange(seconds);
  const offset = offsetAt(timestamp, zone);
  const shifted = new Date((timestamp + offset) * 1000);
  return {
    timestamp,
    zone,
    offset,
    year: shifted.getUTCFullYear(),
    month: shifted.getUTCMonth() + 1,
    day: shifted.getUTCDate(),
    hour: shifted.getUTCHours(),
    minute: shifted.getUTCMinutes(),
    second: shifted.getUTCSeconds(),
    weekday: shifted.getUTCDay(),
  };
}

/** When the clocks of a zone show this. A time that the start of summer time skips moves forward. */
export function timestampOf({ year, month, day, hour, minute, second }: Readonly<WallClock>, zone: string): number {
  const local = dayNumber(year, month, day) * DAY + hour * HOUR + minute * 60 + second;
  if (Number.isNaN(local)) return local;
  const guess = offsetAt(local, zone);
  const offset = offsetAt(local - guess, zone);
  const exists = offsetAt(local - offset, zone) === offset;
  return local - (exists ? offset : Math.min(guess, offset));
}

/** Days since 1970. */
export function dayNumber(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day) / (DAY * 1000);
}

/** 0 is Sunday. */
export function weekdayOf(year: number, month: number, day: number): number {
  const thursday = 4;
  return (((dayNumber(year, month, day) + thursday) % 7) + 7) % 7;
}

export function daysInMonth(year: number, month: number): number {
  return dayNumber(year, month + 1, 1) - dayNumber(year, month, 1);
}

/** From 0. */
export function dayOfYear({ year, month, day }: Moment): number {
  return dayNumber(year, month, day) - dayNumber(year, 1, 1);
}

export interface WeekRule {
  /** 0 is Sunday. */
  readonly firstDay: number;
  /** How many days of a new year its first week has at least. */
  readonly minimalDays: number;
}

export const ISO_WEEKS: WeekRule = { firstDay: 1, minimalDays: 4 };

/** The number of the week, and the year that the week counts to. */
export function weekOf(moment: Moment, { firstDay, minimalDays } = ISO_WEEKS): { week: number; year: number } {
  const weekStart = dayNumber(moment.year, moment.month, moment.day) - ((moment.weekday - firstDay + 7) % 7);
  const decidingDay = momentAt((weekStart + 7 - minimalDays) * DAY, 'UTC');
  return { week: Math.floor(dayOfYear(decidingDay) / 7) + 1, year: decidingDay.year };
}
