import { isList, isPlainObject, valuesOf } from '../../../php/arrays.js';
import { jsonEncode } from '../../../php/json.js';
import { remembering } from '../../../php/remembering.js';

const NEEDS_ESCAPING = /[^ !#-.0-[\]-~]/;
const BEYOND_ASCII = /[\u0080-\uffff]/g;
const MAXIMUM_DEPTH = 512;

/** The same few keys come again and again. `join` gives flat strings, which are quicker to copy. */
const labelsOf = remembering((key: string | number) => {
  const label = quote(String(key));
  return { first: ['{', label, ':'].join(''), later: [',', label, ':'].join('') };
}, 2000);

/** Data that is already serialised. Whatever holds it copies its text, so no value is encoded twice. */
export class Json {
  constructor(
    readonly text: string,
    readonly data: unknown,
  ) {}
}

/** A value as PHP's `json_encode` writes it. `encodeString` may put something else in the place of a string. */
export function encode(value: unknown, encodeString = quote, depth = 0): string {
  if (typeof value === 'string') return encodeString(value);
  if (value === null || typeof value === 'boolean' || Number.isSafeInteger(value)) return String(value);
  if (typeof value !== 'object') return jsonEncode(value);
  if (value instanceof Json) return value.text;
  if (depth > MAXIMUM_DEPTH) throw new Error('The value contains itself, or is nested too deeply for JSON.');

  if (Array.isArray(value)) return encodeList(value, encodeString, depth);
  if (value instanceof Map || isPlainObject(value)) return encodeObject(value, encodeString, depth);
  // Files, sites and their kin keep their properties to themselves, as they do in PHP.
  return 'toJSON' in value ? jsonEncode(value) : '{}';
}

export function quote(text: string): string {
  if (text === '') return '""';
  return NEEDS_ESCAPING.test(text) ? escapeAsPhp(JSON.stringify(text)) : `"${text}"`;
}

/** PHP also escapes slashes, and everything outside ASCII. */
export function escapeAsPhp(json: string): string {
  return json.replaceAll('/', '\\/').replace(BEYOND_ASCII, unicodeEscape);
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

function encodeList(items: readonly unknown[], encodeString: typeof quote, depth: number): string {
  let text = '';
  for (const item of items) text += (text && ',') + encode(item, encodeString, depth + 1);
  return `[${text}]`;
}

function encodeObject(
  object: Map<string | number, unknown> | Record<string, unknown>,
  encodeString: typeof quote,
  depth: number,
): string {
  const isMap = object instanceof Map;
  const keys = isMap ? [...object.keys()] : Object.keys(object);
  if (keys.length === 0) return '[]';
  if (String(keys[0]) === '0' && isList(object)) return encodeList(valuesOf(object), encodeString, depth);

  let text = '';
  for (const key of keys) {
    const labels = labelsOf(key);
    text += text === '' ? labels.first : labels.later;
    text += encode(isMap ? object.get(key) : object[key], encodeString, depth + 1);
  }
  return `${text}}`;
}
