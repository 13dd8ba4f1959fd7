import { entriesOf, isArray, isList } from '../php/arrays.js';

/** A value with plain arrays and objects in place of the Maps that keep PHP's key order. */
export function plainValue(value: unknown, seen = new Map<unknown, unknown>()): unknown {
  if (!isArray(value)) return value ?? null;
  if (seen.has(value)) return seen.get(value);
  const plain = isList(value) ? [] : {};
  seen.set(value, plain);
  for (const [key, item] of entriesOf(value)) {
    const property = { value: plainValue(item, seen), enumerable: true, writable: true, configurable: true };
    Object.defineProperty(plain, key, property);
  }
  return plain;
}
