import { BoundedMap, PATIENT } from './bounded-map.js';

const DEFAULT_CAPACITY = 500;
const LONGEST_REMEMBERED = 200;

/** A pure function that remembers its results. When it holds `capacity` of them it forgets all, which keeps it bounded. */
export function remembering<Key, Result>(
  compute: (key: Key) => Result,
  capacity = DEFAULT_CAPACITY,
  patience = 0,
): (key: Key) => Result {
  const results = new BoundedMap<Key, Result>(capacity, patience);
  return (key) => results.obtain(key, compute);
}

/** The same for a cheap function of a text that may have any length. Only the results for short ones are remembered. */
export function rememberingShort<Result>(compute: (text: string) => Result): (text: string) => Result {
  const remembered = remembering(compute, DEFAULT_CAPACITY, PATIENT);
  return (text) => (text.length > LONGEST_REMEMBERED ? compute(text) : remembered(text));
}
