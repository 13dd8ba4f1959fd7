import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatDate } from '../../lib/php/dates/format-date.js';
import { formatIcuDate } from '../../lib/php/dates/icu.js';
import { strftime } from '../../lib/php/dates/strftime.js';
import { strtotime } from '../../lib/php/dates/strtotime.js';

const BERLIN = 'Europe/Berlin';
/** Tuesday, 5 March 2024, 09:07:09 in Berlin. */
const MARCH = 1709626029;
const JULY = 1720000000;

describe('formatDate', () => {
  it('names a time zone with a blank in it as the fault', () => {
    expect(() => formatDate('c', MARCH, 'Europe/Berlin {a}')).toThrow('time zone specified: Europe/Berlin {a}');
  });

  it.each([
    ['c T I', MARCH, BERLIN, '2024-03-05T09:07:09+01:00 CET 0'],
    ['r T I', JULY, 'America/New_York', 'Wed, 03 Jul 2024 05:46:40 -0400 EDT 1'],
    ['H:i p', JULY, 'Asia/Kathmandu', '15:31 +05:45'],
    ['H:i p e', JULY, 'UTC', '09:46 Z UTC'],
    ['H:i:s', 1711846799, BERLIN, '01:59:59'],
    ['H:i:s', 1711846800, BERLIN, '03:00:00'],
  ])('prints %s', (format, timestamp, zone, expected) => {
    expect(formatDate(format, timestamp, zone)).toBe(expected);
  });

  it('names an unknown zone', () => {
    expect(() => formatDate('c', 0, 'Mars/Olympus')).toThrow('Mars/Olympus');
  });
});

describe('localized dates', () => {
  it('inflects a month within a date', () => {
    expect(formatIcuDate('d MMMM, LLLL', MARCH, BERLIN, 'pl_PL.UTF-8')).toBe('5 marca, marzec');
  });

  it('reads quotes and offsets in a pattern', () => {
    expect(formatIcuDate("h 'o''clock' XXX", MARCH, BERLIN, 'en')).toBe("9 o'clock +01:00");
  });

  it('counts weeks as the locale does', () => {
    const newYear2021 = 1609500000;
    expect(['de-DE', 'en-US'].map((tag) => formatIcuDate('Y w', newYear2021, BERLIN, tag))).toEqual([
      '2020 53',
      '2021 1',
    ]);
  });

  it('falls back to English', () => {
    expect(formatIcuDate('MMMM', MARCH, BERLIN, 'C')).toBe('March');
  });

  it('follows the flags of strftime', () => {
    expect(strftime('%-d|%_m|%U|%x|%%d', MARCH, BERLIN, 'de-DE')).toBe('5| 3|09|05.03.24|%d');
    expect(() => strftime('%Q', MARCH, BERLIN, 'en')).toThrow('%Q');
  });
});

describe('strtotime', () => {
  it.each([
    ['now', '2024-03-05 09:07'],
    ['tomorrow noon', '2024-03-06 12:00'],
    ['3 weeks ago', '2024-02-13 09:07'],
    ['tuesday', '2024-03-05 00:00'],
    ['last tuesday', '2024-02-27 00:00'],
    ['friday next week', '2024-03-15 00:00'],
    ['+5 weekdays', '2024-03-12 09:07'],
    ['second saturday of july 2025', '2025-07-12 00:00'],
    ['May 1st, 2025 3pm', '2025-05-01 15:00'],
    ['Tue, 05 Mar 2024 09:07:09 GMT', '2024-03-05 10:07'],
    ['2024-07-01 12:30 America/New_York', '2024-07-01 18:30'],
    ['2024-W10-3', '2024-03-06 00:00'],
    ['2024-03-31 02:30', '2024-03-31 03:30'],
    ['2024-03-30 12:00 +24 hours', '2024-03-31 13:00'],
  ])('reads %s', (text, expected) => {
    expect(formatDate('Y-m-d H:i', strtotime(text, MARCH, BERLIN) ?? 0, BERLIN)).toBe(expected);
  });

  it.each(['', 'soon', '2024-13-01', '10:00 11:00', '9999999999999 years'])('rejects %j', (text) => {
    expect(strtotime(text, MARCH, BERLIN)).toBeUndefined();
  });

  it('reads back what formatDate prints', () => {
    const zones = fc.constantFrom(BERLIN, 'UTC', 'Australia/Lord_Howe');
    const survives = (timestamp: number, zone: string): boolean =>
      strtotime(formatDate('c', timestamp, zone), 0, BERLIN) === timestamp;
    fc.assert(fc.property(fc.integer({ min: 0, max: 2 ** 31 - 1 }), zones, survives), { seed: 1 });
  });

  it('gives a number or nothing for any words', () => {
    const words = fc.constantFrom(
      ...'last of day ago 1 31 2024 999999999 - + : . @ may monday years weekdays pm'.split(' '),
    );
    const ends = (parts: string[]): boolean => Number.isFinite(strtotime(parts.join(' '), MARCH, BERLIN) ?? 0);
    fc.assert(fc.property(fc.array(words), ends), { seed: 1, numRuns: 1000 });
  });
});
