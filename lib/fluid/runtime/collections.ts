import { type ArrayKey, countOf, entriesOf, isArray, type PhpArray } from '../../php/arrays.js';
import { merged } from '../../php/merged.js';
import type { TemplateVariables } from '../helper.js';
import { checkLimit, type Limits } from '../limits.js';

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

/** An array as it is, and the items of any other iterable as a list. Undefined for other values. */
export function collect(value: unknown, limits: Limits): PhpArray | undefined {
  if (isArray(value) && (value instanceof Map || Array.isArray(value) || !isIterable(value))) return value;
  if (!isIterable(value)) return undefined;
  const items: unknown[] = [];
  for (const item of value) checkLimit(limits, 'iterations', items.push(item));
  return items;
}

/** The size of a countable object that is not an array: a Set, or an object with a `count` method. */
export function sizeOfCountable(value: unknown): number | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (value instanceof Set) return value.size;
  return 'count' in value && typeof value.count === 'function' ? Number(value.count()) : undefined;
}

export function sizeOf(value: unknown): number | undefined {
  return isArray(value) ? countOf(value) : sizeOfCountable(value);
}

export function keysOf(array: PhpArray): ArrayKey[] {
  return Array.isArray(array) ? [...array.keys()] : entriesOf(array).map(([key]) => key);
}

/** A copy of the items of an array, or of the own properties of an object, that a template may change. */
export function variablesFrom(source: object): TemplateVariables {
  return source instanceof Map ? Object.fromEntries(source) : merged(source as TemplateVariables);
}
