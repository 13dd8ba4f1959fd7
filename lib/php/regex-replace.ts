import { compileRegex, partsOf } from './regex.js';
import { harmlessLength, inTime } from './regex-time.js';
import { remembering } from './remembering.js';

const REFERENCE = /\\([\\$])|[\\$](\d\d?)|\$\{(\d\d?)\}/g;
const BEYOND_ASCII = /[^\0-\x7f]+/g;
/** Bytes stand as private characters, which have no case and are neither letters nor spaces. */
const BYTE_BASE = 0xe000;
const BYTES = /[\uE080-\uE0FF]+/g;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/**
 * PHP's `preg_replace`, with a replacement for each match: `replacements` is told how many there are. As in PHP, a
 * pattern without the modifier `u` sees bytes, so that `.` matches half an `ä`.
 */
export function replaceMatches(
  text: string,
  pattern: string,
  replacements: (count: number) => string[],
  timeLimit: number,
): string {
  const { regex, seesBytes, untimedLength } = searchFor(pattern);
  const encode = seesBytes ? toBytes : String;
  const subject = encode(text);
  const search = (): number => subject.match(regex)?.length ?? 0;
  // Counting comes first, since all matches at once can take far more memory than the text.
  const count = subject.length <= untimedLength ? search() : inTime(search, timeLimit);
  if (count === 0) return text;
  const templates = replacements(count).values();
  let result = '';
  let position = 0;
  for (const match of subject.matchAll(regex)) {
    result += subject.slice(position, match.index) + fillIn(encode(templates.next().value ?? ''), match);
    position = match.index + match[0].length;
  }
  result += subject.slice(position);
  return seesBytes ? fromBytes(result) : result;
}

const searchFor = remembering((pattern: string): { regex: RegExp; seesBytes: boolean; untimedLength: number } => {
  const seesBytes = !partsOf(pattern).modifiers.includes('u') && !/\\[pP]/.test(pattern);
  const asByte = (code: number): number => (code >= 0x80 && code <= 0xff ? BYTE_BASE + code : code);
  const regex = seesBytes ? compileRegex(toBytes(pattern), 'g', asByte) : compileRegex(pattern, 'g');
  return { regex, seesBytes, untimedLength: harmlessLength(regex) };
});

function fillIn(template: string, match: RegExpMatchArray): string {
  return template.replace(
    REFERENCE,
    (_reference, escaped?: string, group?: string, braced?: string) => escaped ?? match[Number(group ?? braced)] ?? '',
  );
}

function toBytes(text: string): string {
  const toCharacter = (byte: number): string => String.fromCharCode(BYTE_BASE + byte);
  return text.replace(BEYOND_ASCII, (run) => Array.from(encoder.encode(run), toCharacter).join(''));
}

function fromBytes(text: string): string {
  return text.replace(BYTES, (run) => decoder.decode(Uint8Array.from(run, (byte) => byte.charCodeAt(0) - BYTE_BASE)));
}
