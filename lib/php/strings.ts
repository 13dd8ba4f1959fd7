import { toInt } from './casts.js';

/** What PHP's `trim` removes. JavaScript's also removes the no-break space, which editors set on purpose. */
const WHITE_SPACE = ' \t\n\r\0\v';
const SPACE = 0x20;

export function trim(text: string, characters = WHITE_SPACE): string {
  return text === '' ? text : trimEnd(trimStart(text, characters), characters);
}

export function trimStart(text: string, characters = WHITE_SPACE): string {
  let start = 0;
  while (start < text.length && isOneOf(characters, text, start)) start++;
  return text.slice(start);
}

export function trimEnd(text: string, characters = WHITE_SPACE): string {
  let end = text.length;
  while (end > 0 && isOneOf(characters, text, end - 1)) end--;
  return text.slice(0, end);
}

function isOneOf(characters: string, text: string, at: number): boolean {
  // Most texts have nothing to trim, and a comparison tells that sooner than a search.
  if (characters === WHITE_SPACE && text.charCodeAt(at) > SPACE) return false;
  return characters.includes(text.charAt(at));
}

/** PHP's `explode` with a limit: the last part holds the rest of the text. */
export function explode(text: string, separator: string, limit: number): string[] {
  const parts = text.includes(separator) ? text.split(separator) : [text];
  if (parts.length <= limit) return parts;
  return [...parts.slice(0, limit - 1), parts.slice(limit - 1).join(separator)];
}

/** The parts of a list, trimmed. Empty parts stay. */
export function splitTrimmed(list: string, separator = ','): string[] {
  // Most lists have one item or none, and `split` is slow to find that out.
  return list.includes(separator) ? list.split(separator).map((part) => trim(part)) : [trim(list)];
}

/** The items of a list, trimmed, without the empty ones. */
export function splitList(list: string, separator = ','): string[] {
  return list === '' ? [] : splitTrimmed(list, separator).filter((item) => item !== '');
}

/** The items of a list as integers, without the empty ones. */
export function splitIntegers(list: string, separator = ','): number[] {
  return splitList(list, separator).map(toInt);
}

export function upperFirst(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function lowerFirst(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}

/** A set of the words in a text. */
export function words(list: string): ReadonlySet<string> {
  return new Set(list.split(/\s+/).filter((word) => word !== ''));
}

/** The text before and after the first separator. Without one, all is before. */
export function cut(text: string, separator: string): [before: string, after: string] {
  const at = text.indexOf(separator);
  return at === -1 ? [text, ''] : [text.slice(0, at), text.slice(at + separator.length)];
}
