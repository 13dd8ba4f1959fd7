import type { Cursor } from './cursor.js';

export function isQuote(character: string): boolean {
  return character === '"' || character === "'";
}

/**
 * Moves over the quoted string at the cursor and returns it, quotes included. A backslash escapes a quote, but a
 * string may also end in a backslash: the last escaped quote closes it when no plain one `fits`.
 */
export function readQuoted(cursor: Cursor, fits: (end: number) => boolean = () => true): string | undefined {
  const { text, index: start, next: quote } = cursor;
  if (!isQuote(quote)) return undefined;
  const ends: number[] = [];
  for (let at = text.indexOf(quote, start + 1); at !== -1; at = text.indexOf(quote, at + 1)) {
    ends.push(at + 1);
    if (text[at - 1] !== '\\') break;
  }
  const end = ends.findLast(fits) ?? ends.at(-1);
  if (end === undefined) return undefined;
  cursor.index = end;
  return text.slice(start, end);
}

/** A string without its quotes and with one level of backslashes removed. */
export function unquote(text: string): string {
  const quote = text.charAt(0);
  if (!isQuote(quote)) return text.replaceAll('\\\\', '\\');
  const inner = text.slice(1, text.endsWith(quote) ? -1 : undefined);
  return inner.replaceAll(`\\${quote}`, quote).replaceAll('\\\\', '\\');
}
