/**
 * PHP's ordered arrays, in the three shapes that JavaScript offers: an array for a list, a plain object for string
 * keys, and a Map where an object would go wrong, since objects move integer keys to the front.
 */
export type PhpArray<T = unknown> = readonly T[] | Readonly<Record<string, T>> | ReadonlyMap<ArrayKey, T>;
export type ArrayKey = string | number;
export type Entry<T = unknown> = [key: ArrayKey, value: T];

const CANONICAL_INTEGER = /^(?:0|-?[1-9]\d{0,14})$/;
const NINE = 0x39;

/** The key as PHP stores it: `'7'` becomes 7, while `'07'` stays text. */
export function arrayKey(key: ArrayKey): ArrayKey {
  // Letters sort after digits, which spares most keys the pattern.
  return typeof key === 'string' && key.charCodeAt(0) <= NINE && CANONICAL_INTEGER.test(key) ? Number(key) : key;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

export function isArray(value: unknown): value is PhpArray {
  return Array.isArray(value) || value instanceof Map || isPlainObject(value);
}

/** The value if it is an array, and else an empty one. */
export function arrayOrEmpty(value: unknown): PhpArray {
  return isArray(value) ? value : [];
}

export function entriesOf<T>(array: PhpArray<T>): Entry<T>[] {
  if (Array.isArray(array) || array instanceof Map) return [...array.entries()];
  return Object.keys(array).map((key) => [arrayKey(key), (array as Record<string, T>)[key] as T]);
}

export function valuesOf<T>(array: PhpArray<T>): readonly T[] {
  if (Array.isArray(array)) return array;
  return array instanceof Map ? [...array.values()] : Object.values(array);
}

export function countOf(array: PhpArray): number {
  if (Array.isArray(array)) return array.length;
  return array instanceof Map ? array.size : Object.keys(array).length;
}

/** The item under a key. Never reaches a prototype, so `constructor` and `__proto__` are ordinary keys. */
export function itemOf<T>(array: PhpArray<T>, key: ArrayKey): T | undefined {
  if (array instanceof Map) return array.get(arrayKey(key)) ?? array.get(String(key));
  if (key === 'length' && Array.isArray(array)) return undefined;
  return Object.hasOwn(array, key) ? (array as Record<ArrayKey, T>)[key] : undefined;
}

/** The item at a path of keys through nested arrays. */
export function itemAtPath(value: unknown, path: readonly ArrayKey[]): unknown {
  let item = value;
  for (const key of path) item = isArray(item) ? itemOf(item, key) : undefined;
  return item;
}

/** An array in the plainest shape that keeps the order of its keys. A repeated key keeps its first place. */
export function arrayFrom<T>(entries: Iterable<readonly [ArrayKey, T]>): PhpArray<T> {
  const list = Array.isArray(entries) ? entries : [...entries];
  if (list.length > 0 && list.every(hasName)) {
    const object: Record<ArrayKey, T> = {};
    for (const entry of list) object[entry[0]] = entry[1];
    return object;
  }
  const items = new Map<ArrayKey, T>();
  for (const [key, value] of list) items.set(arrayKey(key), value);
  const keys = [...items.keys()];
  if (keys.every((key, index) => key === index)) return [...items.values()];
  return keys.every((key) => typeof key === 'string') ? Object.fromEntries(items) : items;
}

/** Whether the entry can be assigned to an object. Most can, and that is many times quicker than going through a Map. */
function hasName(entry: readonly [ArrayKey, unknown]): boolean {
  return typeof arrayKey(entry[0]) === 'string' && !(entry[0] in Object.prototype);
}

/** PHP's `array_is_list`: the keys are 0, 1, 2… in this order. */
export function isList(array: PhpArray): boolean {
  if (Array.isArray(array)) return true;
  const keys: ArrayKey[] = array instanceof Map ? [...array.keys()] : Object.keys(array);
  return keys.every((key, index) => arrayKey(key) === index);
}

/** PHP's `array_merge`: string keys replace each other, and integer keys are counted anew. */
export function mergeArrays<T>(...arrays: PhpArray<T>[]): PhpArray<T> {
  let nextIndex = 0;
  const entries = arrays.flatMap((array) => entriesOf(array));
  return arrayFrom(entries.map(([key, value]): Entry<T> => [typeof key === 'number' ? nextIndex++ : key, value]));
}

/** PHP's `array_replace_recursive`: every key replaces its like, and nested arrays merge. */
export function replaceRecursive(base: PhpArray, overrides: PhpArray): PhpArray {
  const replaced = entriesOf(overrides).map(([key, value]): Entry => {
    const original = itemOf(base, key);
    return [key, isArray(original) && isArray(value) ? replaceRecursive(original, value) : value];
  });
  return arrayFrom([...entriesOf(base), ...replaced]);
}

/** A copy with an item set at a path of keys. Whatever is in the way becomes an array. */
export function withItemAtPath(parent: unknown, [key = '', ...rest]: readonly ArrayKey[], value: unknown): PhpArray {
  const array = arrayOrEmpty(parent);
  const item = rest.length === 0 ? value : withItemAtPath(itemOf(array, key), rest, value);
  return arrayFrom([...entriesOf(array), [key, item]]);
}
