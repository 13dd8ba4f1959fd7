import { remembering } from '../remembering.js';
import type { DateField } from './format-date.js';
import { ICU_FIELDS } from './icu-fields.js';
import { asUtc, languageTag, wallClockFormat } from './locale.js';
import { type Moment, momentAt } from './moment.js';
import { zoneName } from './zone.js';

const STYLES = ['full', 'long', 'medium', 'short'] as const;
const NAMED_STYLE = /^(full|long|medium|short)(date|time)?$/;
const PATTERN_PIECE = /'((?:[^']|'')*)'?|([a-zA-Z])\2*|[^'a-zA-Z]+/g;

export type DateStyles = Pick<Intl.DateTimeFormatOptions, 'dateStyle' | 'timeStyle'>;

/** PHP's `IntlDateFormatter`: a pattern such as `d. MMMM y`, or a style such as `LONG`, `FULLDATE` or `SHORTTIME`. */
export function formatIcuDate(pattern: string, timestamp: number, zone: string, locale: string): string {
  return formatIcuMoment(pattern, momentAt(timestamp, zone), locale);
}

export function formatIcuMoment(pattern: string, moment: Moment, locale: string): string {
  let text = '';
  for (const field of patternsIn(languageTag(locale))(pattern)) text += field(moment);
  return text;
}

/** A date and a time in the styles of a locale. */
export function styledField(styles: DateStyles, tag: string): DateField {
  const format = wallClockFormat(tag, styles);
  const zoneStyle = styles.timeStyle === 'full' ? 'long' : 'short';
  return (moment) => {
    const parts = format.formatToParts(asUtc(moment));
    const texts = parts.map(({ type, value }) =>
      type === 'timeZoneName' ? zoneName(moment.timestamp, moment.zone, tag, zoneStyle) : value,
    );
    return texts.join('');
  };
}

const patternsIn = remembering((tag: string) => remembering((pattern: string) => compilePattern(pattern, tag)));

function compilePattern(pattern: string, tag: string): DateField[] {
  const styles = stylesOf(pattern);
  if (styles) return [styledField(styles, tag)];
  return [...pattern.matchAll(PATTERN_PIECE)].map(([piece, quoted, letter]) => {
    if (letter !== undefined) return ICU_FIELDS[letter]?.(piece.length, tag) ?? (() => '');
    const text = quoted === '' ? "'" : (quoted?.replaceAll("''", "'") ?? piece);
    return () => text;
  });
}

function stylesOf(pattern: string): DateStyles | undefined {
  const [, name, only] = NAMED_STYLE.exec(pattern.toLowerCase()) ?? [];
  // No pattern at all reads as style 0.
  const style = STYLES.find((known, number) => known === name || String(number) === (pattern || '0'));
  if (style === undefined) return undefined;
  return { dateStyle: only === 'time' ? undefined : style, timeStyle: only === 'date' ? undefined : style };
}
