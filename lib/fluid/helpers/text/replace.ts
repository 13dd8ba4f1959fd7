import { entriesOf, valuesOf } from '../../../php/arrays.js';
import { FluidError } from '../../error.js';
import { defineHelper } from '../../helper.js';
import { checkLimit, type Limits } from '../../limits.js';
import { collect } from '../../runtime/collections.js';
import { isScalar, textOf } from '../../runtime/text.js';

type Replacement = readonly [search: unknown, replace: unknown];

export const replace = defineHelper({
  arguments: {
    value: { type: 'string', default: '' },
    search: { type: 'mixed' },
    replace: { type: 'mixed', required: true },
  },
  contentArgument: 'value',
  render(args, { limits }) {
    const pairs = args.search === undefined ? pairsIn(args.replace, limits) : zip(args.search, args.replace, limits);
    return pairs.reduce((text, [from, to]) => replaceAll(text, textOf(from), textOf(to), limits), args.value);
  },
});

function pairsIn(replacements: unknown, limits: Limits): Replacement[] {
  const array = collect(replacements, limits);
  return array ? entriesOf(array) : fail('Without "search", "replace" must be an array.');
}

function zip(search: unknown, replacements: unknown, limits: Limits): Replacement[] {
  const from = itemsIn(search, limits);
  const to = itemsIn(replacements, limits);
  if (from.length !== to.length) fail('"search" and "replace" must have the same number of items.');
  return from.map((item, index) => [item, to[index]]);
}

function itemsIn(value: unknown, limits: Limits): readonly unknown[] {
  if (isScalar(value)) return [value];
  return valuesOf(collect(value, limits) ?? fail('"search" and "replace" must be texts or arrays.'));
}

function replaceAll(text: string, from: string, to: string, limits: Limits): string {
  if (from === '') return text;
  const parts = text.split(from);
  checkLimit(limits, 'outputSize', text.length + (parts.length - 1) * (to.length - from.length));
  return parts.join(to);
}

function fail(reason: string): never {
  throw new FluidError(`f:replace: ${reason}`, { code: 'argument' });
}
