import { compileRegex, partsOf } from './regex.js';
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
export function replaceMatches(text: string, pattern: string, replacements: (count: number) => string[]): string {
  const { regex, seesBytes } = searchFor(pattern);
  const encode = seesBytes ? toBytes : String;
  const subject = encode(text);
  const matches = [...subject.matchAll(regex)];
  const templates = replacements(matches.length);
  let result = '';
  let position = 0;
  for (const [index, match] of matches.entries()) {
    result += subject.slice(position, match.index) + fillIn(encode(templates[index] ?? ''), match);
    position = match.index + match[0].length;
  }
  result += subject.slice(position);
  return seesBytes ? fromBytes(result) : result;
}

const searchFor = remembering((pattern: string): { regex: RegExp; seesBytes: boolean } => {
  const seesBytes = !partsOf(pattern).modifiers.includes('u') && !/\\[pP]/.test(pattern);
  if (!seesBytes) return { regex: compileRegex(pattern, 'g'), seesBytes };
  const asByte = (code: number): number => (code >= 0x80 && code <= 0xff ? BYTE_BASE + code : code);
  return { regex: compileRegex(toBytes(pattern), 'g', asByte), seesBytes };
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
