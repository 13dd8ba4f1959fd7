import { countOf, entriesOf, isArray, itemOf, type PhpArray } from './arrays.js';
import { isNumeric, toBool, toFloat, toText } from './casts.js';

type ComparisonOperator = (left: unknown, right: unknown) => boolean;

/** PHP's comparison operators, by their signs. */
export const COMPARISONS: Readonly<Record<string, ComparisonOperator>> = {
  '==': looseEquals,
  '!=': (left, right) => !looseEquals(left, right),
  '===': strictEquals,
  '!==': (left, right) => !strictEquals(left, right),
  '<': (left, right) => compare(left, right) < 0,
  '<=': (left, right) => compare(left, right) <= 0,
  '>': (left, right) => compare(left, right) > 0,
  '>=': (left, right) => compare(left, right) >= 0,
};

/** PHP 8's `<=>`. Values that have no order, such as two different objects, give NaN. */
export function compare(left: unknown, right: unknown): number {
  if (left === right) return 0;
  if (left == null && typeof right === 'string') return order('', right);
  if (right == null && typeof left === 'string') return order(left, '');
  if (isFlag(left) || isFlag(right)) return order(Number(toBool(left)), Number(toBool(right)));
  if (isArray(left)) return isArray(right) ? compareArrays(left, right) : 1;
  if (isArray(right)) return -1;
  if (left instanceof Date && right instanceof Date) return order(left.getTime(), right.getTime());
  if (typeof left === 'object' && typeof right === 'object') return Number.NaN;
  if (isNumeric(left) && isNumeric(right)) return order(toFloat(left), toFloat(right));
  return order(toText(left), toText(right));
}

/** PHP 8's `==`. */
export function looseEquals(left: unknown, right: unknown): boolean {
  if (typeof left === 'string' && typeof right === 'string' && !isNumeric(right)) return left === right;
  return compare(left, right) === 0;
}

/** PHP's `===`: arrays are the same when their keys, values and order are. */
export function strictEquals(left: unknown, right: unknown): boolean {
  if (!isArray(left) || !isArray(right)) return (left ?? null) === (right ?? null);
  const leftEntries = entriesOf(left);
  const rightEntries = entriesOf(right);
  return (
    leftEntries.length === rightEntries.length &&
    leftEntries.every(([key, value], at) => key === rightEntries[at]?.[0] && strictEquals(value, rightEntries[at][1]))
  );
}

/** Null and booleans turn the other side of a comparison into a boolean. */
function isFlag(value: unknown): boolean {
  return value == null || typeof value === 'boolean';
}

function order<T extends string | number>(left: T, right: T): number {
  if (left === right) return 0;
  if (left < right) return -1;
  return left > right ? 1 : Number.NaN;
}

function compareArrays(left: PhpArray, right: PhpArray): number {
  if (countOf(left) !== countOf(right)) return order(countOf(left), countOf(right));
  for (const [key, value] of entriesOf(left)) {
    const other = itemOf(right, key);
    const result = other === undefined && value !== undefined ? Number.NaN : compare(value, other);
    if (result !== 0) return result;
  }
  return 0;
}
