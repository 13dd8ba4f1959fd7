import { type DateField, padded } from './format-date.js';
import { nameOf, wallClockFormat, weekRuleOf } from './locale.js';
import { dayNumber, dayOfYear, type Moment, type WeekRule, weekOf } from './moment.js';
import { quarterName } from './quarters.js';
import { formatOffset, HOUR, type ZoneNameStyle, zoneName } from './zone.js';

/** Makes the field for a letter of an ICU pattern, from how often the letter stands there. */
type FieldMaker = (count: number, tag: string) => DateField;

const JULIAN_DAY_OF_1970 = 2_440_588;

/** What each letter of an ICU date pattern prints. */
export const ICU_FIELDS: Readonly<Record<string, FieldMaker>> = {
  G: (count, tag) => nameOf('era', wallClockFormat(tag, { era: widthOf(count) }), ({ year }) => Number(year > 0)),
  y: (count) => yearField(count, ({ year }) => year),
  u: numeric(({ year }) => year),
  Y: withWeekRule((rule, count) => yearField(count, (moment) => weekOf(moment, rule).year)),
  Q: quarterField,
  q: quarterField,
  M: (count, tag) => monthField(count, tag, { day: 'numeric' }),
  L: (count, tag) => monthField(count, tag, {}),
  w: withWeekRule((rule, count) => numeric((moment) => weekOf(moment, rule).week)(count)),
  W: withWeekRule((rule, count) => numeric((moment) => weekOfMonth(moment, rule))(count)),
  d: numeric(({ day }) => day),
  D: numeric((moment) => dayOfYear(moment) + 1),
  F: numeric(({ day }) => Math.ceil(day / 7)),
  g: numeric(({ year, month, day }) => dayNumber(year, month, day) + JULIAN_DAY_OF_1970),
  E: (count, tag) => weekdayName(count, tag, { day: 'numeric', month: 'long' }),
  e: (count, tag) =>
    count < 3 ? weekdayNumber(count, tag) : weekdayName(count, tag, { day: 'numeric', month: 'long' }),
  c: (count, tag) => (count < 3 ? weekdayNumber(1, tag) : weekdayName(count, tag, {})),
  a: (_count, tag) => dayPeriodField(tag, {}),
  b: (_count, tag) => dayPeriodField(tag, {}),
  B: (count, tag) => dayPeriodField(tag, { dayPeriod: widthOf(count) }),
  h: numeric(({ hour }) => hour % 12 || 12),
  H: numeric(({ hour }) => hour),
  k: numeric(({ hour }) => hour || 24),
  K: numeric(({ hour }) => hour % 12),
  m: numeric(({ minute }) => minute),
  s: numeric(({ second }) => second),
  S: numeric(() => 0),
  A: numeric(({ hour, minute, second }) => (hour * HOUR + minute * 60 + second) * 1000),
  z: (count, tag) => zoneField(tag, count < 4 ? 'short' : 'long'),
  v: (count, tag) => zoneField(tag, count < 4 ? 'shortGeneric' : 'longGeneric'),
  O: (count, tag) => zoneField(tag, count < 4 ? 'shortOffset' : 'longOffset'),
  V: () => (moment) => moment.zone,
  Z: (count, tag) => (count === 4 ? zoneField(tag, 'longOffset') : offsetField(count < 4 ? 2 : 3, count > 4)),
  X: (count) => offsetField(count, true),
  x: (count) => offsetField(count, false),
};

function numeric(read: (moment: Moment) => number): (count: number) => DateField {
  return (count) => (moment) => padded(read(moment), count);
}

function withWeekRule(make: (rule: WeekRule, count: number) => DateField): FieldMaker {
  return (count, tag) => make(weekRuleOf(tag), count);
}

function widthOf(count: number): 'short' | 'long' | 'narrow' {
  if (count === 4) return 'long';
  return count === 5 ? 'narrow' : 'short';
}

function yearField(count: number, read: (moment: Moment) => number): DateField {
  return (moment) => padded(count === 2 ? read(moment) % 100 : read(moment), count);
}

function quarterField(count: number, tag: string): DateField {
  return ({ month }) => {
    const quarter = Math.ceil(month / 3);
    return count === 3 || count === 4 ? quarterName(quarter, tag, count === 4) : padded(quarter, count === 2 ? 2 : 1);
  };
}

/** Many languages inflect a name within a date, so `beside` says what else the date has. */
function monthField(count: number, tag: string, beside: Intl.DateTimeFormatOptions): DateField {
  if (count < 3) return ({ month }) => padded(month, count);
  const month = widthOf(count);
  const inDate = nameOf('month', wallClockFormat(tag, { ...beside, month }), (moment) => moment.month);
  const alone = nameOf('month', wallClockFormat(tag, { month }), (moment) => moment.month);
  // Some locales write a short date with numbers alone.
  return (moment) => (/^\d+$/.test(inDate(moment)) ? alone(moment) : inDate(moment));
}

function weekdayName(count: number, tag: string, beside: Intl.DateTimeFormatOptions): DateField {
  return nameOf('weekday', wallClockFormat(tag, { ...beside, weekday: widthOf(count) }), ({ weekday }) => weekday);
}

function weekdayNumber(count: number, tag: string): DateField {
  const { firstDay } = weekRuleOf(tag);
  return ({ weekday }) => padded(((weekday - firstDay + 7) % 7) + 1, count);
}

function weekOfMonth({ day, weekday }: Moment, { firstDay, minimalDays }: WeekRule): number {
  const daysBeforeFirst = (((weekday - firstDay - day + 1) % 7) + 7) % 7;
  return Math.floor((day - 1 + daysBeforeFirst) / 7) + Number(7 - daysBeforeFirst >= minimalDays);
}

function dayPeriodField(tag: string, options: Intl.DateTimeFormatOptions): DateField {
  return nameOf('dayPeriod', wallClockFormat(tag, { ...options, hour: 'numeric', hour12: true }), ({ hour }) => hour);
}

function zoneField(tag: string, style: ZoneNameStyle): DateField {
  return ({ timestamp, zone }) => zoneName(timestamp, zone, tag, style);
}

function offsetField(count: number, zeroIsZ: boolean): DateField {
  return ({ offset }) => {
    if (offset === 0 && zeroIsZ) return 'Z';
    const text = formatOffset(offset, count === 3 || count === 5 ? ':' : '');
    return count === 1 ? text.replace(/00$/, '') : text;
  };
}
