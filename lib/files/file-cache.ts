import { LRUCache } from 'lru-cache';

/**
 * A cache of what is known about the files that were used most recently. With the library's option `max` it would
 * reserve room for all its entries at once, and most sites have far fewer files.
 * @param lifetime In milliseconds. By default an entry stays until it is evicted.
 */
export function fileCache<Key extends string | number, Value extends NonNullable<unknown>>(
  capacity: number,
  lifetime?: number,
): LRUCache<Key, Value> {
  return new LRUCache({ maxSize: capacity, sizeCalculation: () => 1, ttl: lifetime });
}
