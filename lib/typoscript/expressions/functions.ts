import { isArray, itemAtPath, valuesOf } from '../../php/arrays.js';
import { toText } from '../../php/casts.js';
import { compare } from '../../php/compare.js';
import { environmentVariable } from '../../php/environment.js';
import { matchesPattern, matchesWildcards } from './patterns.js';

const REGULAR_EXPRESSION = /^\/.+\/$/;

/** The functions of conditions that need no site. */
export const generalFunctions: Readonly<Record<string, (...values: unknown[]) => unknown>> = {
  like(value, wanted) {
    const [text, pattern] = [toText(value), toText(wanted)];
    if (text === pattern) return true;
    return REGULAR_EXPRESSION.test(pattern) ? matchesPattern(text, pattern) : matchesWildcards(text, pattern);
  },
  traverse(array, path) {
    if (!isArray(array) || typeof path !== 'string' || path === '') return '';
    const item = itemAtPath(array, path.split('/'));
    return item === undefined ? '' : item;
  },
  getenv: (name) => environmentVariable(toText(name)) ?? false,
  min: (...values) => extreme(values, -1),
  max: (...values) => extreme(values, 1),
};

function extreme(values: readonly unknown[], direction: number): unknown {
  const [first] = values;
  const candidates = values.length === 1 && isArray(first) ? valuesOf(first) : values;
  return candidates.reduce((best, value) => (compare(value, best) * direction > 0 ? value : best));
}
