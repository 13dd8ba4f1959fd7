/** The steps that work on dates, in the site's time zone. */
import { isInteger, toInt, toText } from '../../../php/casts.js';
import { formatDate } from '../../../php/dates/format-date.js';
import { formatIcuDate } from '../../../php/dates/icu.js';
import { dayNumber, type Moment, momentAt } from '../../../php/dates/moment.js';
import { strftime } from '../../../php/dates/strftime.js';
import { strtotime } from '../../../php/dates/strtotime.js';
import { DAY, HOUR } from '../../../php/dates/zone.js';
import { splitList } from '../../../php/strings.js';
import type { Conf } from '../../../typoscript/conf.js';
import type { Context } from '../../context.js';
import { nowOf, zoneOf } from '../clock.js';
import { onText, whenOn, withValue } from '../step.js';

/** For minutes, hours, days and years: first the plural, then the singular. */
const AGE_LABELS = ['min', 'hrs', 'days', 'yrs', 'min', 'hour', 'day', 'year'];
const AGE_UNITS = 4;
const ZONE_LETTER = /(?<!\\)T/g;

export const date = withValue((written, node) => {
  // With `GMT`, PHP calls the zone GMT in its short form, and UTC in its long one.
  const format = node.flag('GMT') ? written.replace(ZONE_LETTER, String.raw`\G\M\T`) : written;
  return (content, context) => formatDate(format, timestampIn(content, context), zoneFor(node, context));
});

export const localizedDate = withValue(
  (format, node) => (content, context) =>
    strftime(format, timestampIn(content, context), zoneFor(node, context), context.language.locale.name),
);

export const timeFromText = withValue((change) =>
  onText(
    (text, context) => strtotime(change === '1' ? text : `${text} ${change}`, nowOf(context), zoneOf(context)) ?? false,
  ),
);

export const formattedDate = withValue((written, node) => {
  const pattern = node.value === undefined ? written || 'LONG' : written;
  return onText((text, context) => {
    const now = nowOf(context);
    const timestamp = isInteger(text) ? Number(text) || now : (strtotime(text, now, zoneOf(context)) ?? now);
    return formatIcuDate(pattern, timestamp, zoneOf(context), node.text('locale', context.language.locale.name));
  });
});

export const age = whenOn((written) => {
  const given = splitList(written.replaceAll('"', ''), '|');
  const labels = given.length === AGE_UNITS || given.length === AGE_LABELS.length ? given : AGE_LABELS;
  return (content, context) => {
    const then = momentAt(toInt(content), zoneOf(context));
    const now = momentAt(nowOf(context), zoneOf(context));
    const isAhead = then.timestamp > now.timestamp;
    const amounts = isAhead ? timeBetween(now, then) : timeBetween(then, now);
    const unit = amounts.findLastIndex((amount, index) => amount > 0 || index === 0);
    const label = (amounts[unit] === 1 && labels[unit + AGE_UNITS]) || labels[unit];
    return `${isAhead ? '-' : ''}${amounts[unit]} ${label}`;
  };
});

function timestampIn(content: unknown, context: Context): number {
  return toText(content) === '' ? nowOf(context) : toInt(content);
}

function zoneFor(node: Conf, context: Context): string {
  return node.flag('GMT') ? 'UTC' : zoneOf(context);
}

/** The whole minutes, hours, days and years between two moments. Days and years are those of the calendar. */
function timeBetween(earlier: Moment, later: Moment): number[] {
  const seconds = later.timestamp - earlier.timestamp;
  const days = Math.floor((seconds + later.offset - earlier.offset) / DAY);
  const dayReached = dayNumber(earlier.year, earlier.month, earlier.day) + days;
  const hasHadAnniversary = dayReached >= dayNumber(later.year, earlier.month, earlier.day);
  const years = later.year - earlier.year - (hasHadAnniversary ? 0 : 1);
  return [Math.floor(seconds / 60), Math.floor(seconds / HOUR), days, years];
}
