import { BoundedMap } from './bounded-map.js';

const DEFAULT_CAPACITY = 500;

/** A pure function that remembers its results. When it holds `capacity` of them it forgets all, which keeps it bounded. */
export function remembering<Key, Result>(
  compute: (key: Key) => Result,
  capacity = DEFAULT_CAPACITY,
): (key: Key) => Result {
  const results = new BoundedMap<Key, Result>(capacity);
  return (key) => results.obtain(key, compute);
}
