import { clamp } from '../numbers.js';
import { remembering } from '../remembering.js';
import { explode } from '../strings.js';

export const HOUR = 3600;
export const DAY = 86_400;

/** The span in which `Date` and `Intl` work, in seconds from 1970. */
const TIME_RANGE = 8.6e12;
const FIXED_OFFSET = /^(?:GMT|UTC)?([+-])(\d\d?)(?::?(\d\d)(?::(\d\d))?)?$/i;
/** `Intl` knows a zone's abbreviation only in the locales of the countries that use it. */
const ABBREVIATING_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-CA', 'en-IN', 'en-ZA', 'en-HK', 'ja'];
const ABBREVIATION = /^[A-Z]+$/;
const REMEMBERED_DAYS = 4096;

export function withinTimeRange(timestamp: number): number {
  return clamp(Math.floor(timestamp), -TIME_RANGE, TIME_RANGE);
}

/** Seconds east of UTC, in a zone such as `Europe/Berlin` or `+02:00`. An unknown zone throws a RangeError. */
export function offsetAt(timestamp: number, zone: string): number {
  return offsetsIn(zone)(timestamp);
}

export function isZone(name: string): boolean {
  try {
    offsetsIn(name);
    return true;
  } catch {
    return false;
  }
}

export function isSummerTime(timestamp: number, zone: string): boolean {
  const otherSeasons = [-240, -120, 120, 240].map((days) => offsetAt(timestamp + days * DAY, zone));
  return offsetAt(timestamp, zone) > Math.min(...otherSeasons);
}

/** `+01:00`, with the given separator. */
export function formatOffset(offset: number, separator: string): string {
  const minutes = Math.floor(Math.abs(offset) / 60);
  const parts = [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, '0'));
  return (offset < 0 ? '-' : '+') + parts.join(separator);
}

/** `CET`, or the offset where a zone has no abbreviation. */
export function abbreviationAt(timestamp: number, zone: string): string {
  const offset = offsetAt(timestamp, zone);
  if (FIXED_OFFSET.test(zone)) return formatOffset(offset, ':');
  for (const locale of ABBREVIATING_LOCALES) {
    const name = zoneName(timestamp, zone, locale, 'short');
    if (ABBREVIATION.test(name)) return name;
  }
  return formatOffset(offset, '').replace(/00$/, '');
}

export type ZoneNameStyle = NonNullable<Intl.DateTimeFormatOptions['timeZoneName']>;

export function zoneName(timestamp: number, zone: string, locale: string, style: ZoneNameStyle): string {
  if (FIXED_OFFSET.test(zone)) return `GMT${formatOffset(offsetAt(timestamp, zone), ':')}`;
  const parts = zoneFormat(`${locale} ${style} ${zone}`).formatToParts(withinTimeRange(timestamp) * 1000);
  return parts.find(({ type }) => type === 'timeZoneName')?.value ?? zone;
}

const zoneFormat = remembering((key: string) => {
  const [locale, style, timeZone] = explode(key, ' ', 3);
  return new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: style as ZoneNameStyle });
});

const offsetsIn = remembering((zone: string): ((timestamp: number) => number) => {
  if (zone === 'UTC' || FIXED_OFFSET.test(zone)) {
    const offset = parseOffset(zone);
    return () => offset;
  }
  const lookUp = (timestamp: number): number => parseOffset(zoneName(timestamp, zone, 'en-US', 'longOffset'));
  const atStartOf = remembering((day: number) => lookUp(day * DAY), REMEMBERED_DAYS);
  atStartOf(0);
  // Asking Intl is slow, and only the days on which the clocks change need it every time.
  return (timestamp) => {
    const day = Math.floor(timestamp / DAY);
    const offset = atStartOf(day);
    return offset === atStartOf(day + 1) ? offset : lookUp(timestamp);
  };
});

function parseOffset(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = FIXED_OFFSET.exec(text) ?? [];
  const offset = Number(hours) * HOUR + Number(minutes) * 60 + Number(seconds);
  return sign === '-' && offset > 0 ? -offset : offset;
}
