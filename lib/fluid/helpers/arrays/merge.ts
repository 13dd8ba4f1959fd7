import { arrayFrom, countOf, type Entry, entriesOf, isArray, mergeArrays, type PhpArray } from '../../../php/arrays.js';
import { defineHelper } from '../../helper.js';
import { checkLimit, type Limits } from '../../limits.js';
import { requiredArray } from './required-array.js';

export const merge = defineHelper({
  arguments: {
    array: { type: 'array' },
    with: { type: 'array', default: [] },
    recursive: { type: 'boolean', default: false },
  },
  contentArgument: 'array',
  render(args, { limits }) {
    const array = requiredArray(args.array);
    checkLimit(limits, 'iterations', countOf(array) + countOf(args.with));
    if (args.recursive) return mergeInto(mergeArrays(array), args.with, limits);
    return Array.isArray(array) && Array.isArray(args.with) ? array.concat(args.with) : mergeArrays(array, args.with);
  },
});

/** PHP's `array_merge_recursive`: values under the same text key are gathered, and numbered ones are appended. */
function mergeInto(base: PhpArray, added: PhpArray, limits: Limits): PhpArray {
  checkLimit(limits, 'iterations', countOf(base) + countOf(added));
  const merged = new Map(entriesOf(base));
  let next = entriesOf(base).reduce(indexAfter, 0);
  for (const [key, value] of entriesOf(added)) {
    if (typeof key === 'number') merged.set(next++, value);
    else merged.set(key, merged.has(key) ? mergeInto(asArray(merged.get(key)), asArray(value), limits) : value);
  }
  return arrayFrom(merged);
}

function indexAfter(next: number, [key]: Entry): number {
  return typeof key === 'number' ? Math.max(next, key + 1) : next;
}

function asArray(value: unknown): PhpArray {
  return isArray(value) ? value : [value];
}
