import { expect, test } from 'vitest';
import { BoundedMap } from '../../lib/php/bounded-map.js';

function madeFor(keys: string, map: BoundedMap<string, undefined>): string {
  const made: string[] = [];
  for (const key of keys) map.obtain(key, () => void made.push(key));
  return made.join('');
}

test('a full map forgets all that it holds', () => {
  expect(madeFor('ababcca', new BoundedMap(2))).toBe('abca');
});

test('a patient one first turns new keys away, and then makes room for them', () => {
  expect(madeFor('abcacbcccca', new BoundedMap(2, 1))).toBe('abccca');
});
