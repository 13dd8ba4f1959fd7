import type { WallClock } from './moment.js';

/** All that the phrases of a text say. What they leave open comes from the base time. */
export class DateReading {
  readonly fixed: Partial<WallClock> = {};
  readonly shift: WallClock = { year: 0, month: 0, day: 0, hour: 0, minute: 0, second: 0 };
  /** Days to move by, counting only Monday to Friday. */
  workdays = 0;
  /** `count` is 0 for "monday", 1 for "next monday" and -1 for "last monday". */
  weekday?: { day: number; count: number; ofMonth: boolean };
  /** "friday next week" counts in weeks that begin on Monday, and "next week" alone is that Monday. */
  namesWeek = false;
  monthEdge?: 'first' | 'last';
  zone?: string;
  hasTime = false;
  isValid = true;

  setDate(year: string | undefined, month: number, day: string | undefined): void {
    this.isValid &&= this.fixed.month === undefined && month <= 12 && Number(day ?? 1) <= 31;
    this.fixed.month = month;
    if (day !== undefined) this.fixed.day = Number(day);
    if (year !== undefined) this.fixed.year = fullYear(year);
  }

  setTime(hour: number, minute = 0, second = 0): void {
    this.isValid &&= !this.hasTime && hour <= 24 && minute < 60 && second <= 60;
    Object.assign(this.fixed, { hour, minute, second });
    this.hasTime = true;
  }

  /** Midnight, unless a time follows. */
  startDay(days = 0): void {
    Object.assign(this.fixed, { hour: 0, minute: 0, second: 0 });
    this.hasTime = false;
    this.shift.day += days;
  }
}

function fullYear(written: string): number {
  const year = Number(written);
  if (written.length === 4) return year;
  return year + (year < 70 ? 2000 : 1900);
}
