import { toJson } from './embed.js';
import { encode, Json, labelsOf } from './encode.js';

/** Gives a function that writes the object with these keys, from a value for each. Undefined leaves its key out. */
export function objectWriter(keys: readonly string[]): (values: readonly unknown[]) => Json {
  const toMap = (values: readonly unknown[]): Map<string, unknown> => {
    const map = new Map<string, unknown>();
    keys.forEach((key, index) => {
      if (values[index] !== undefined) map.set(key, values[index]);
    });
    return map;
  };
  // A repeated key replaces the earlier one, and keys that count from 0 make a list.
  if (new Set(keys).size < keys.length || keys.includes('0')) return (values) => toJson(toMap(values));

  const labels = keys.map(labelsOf);
  return (values) => {
    let text = '';
    let index = 0;
    for (const { first, later } of labels) {
      const value = values[index++];
      if (value !== undefined) text += (text === '' ? first : later) + encode(value);
    }
    return new Json(text === '' ? '[]' : `${text}}`, () => toMap(values));
  };
}
