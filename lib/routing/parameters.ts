/** Query parameters as nested arrays. */

import { arrayFrom, countOf, type Entry, entriesOf, isArray, itemOf, type PhpArray } from '../php/arrays.js';
import { compareNatural } from '../php/natural-order.js';

/** Parameters in the order used in every generated URL: sorted by name on each level, and without empty arrays. */
export function inKeyOrder(parameters: PhpArray): PhpArray {
  if (countOf(parameters) === 0) return parameters;
  const entries = entriesOf(parameters).map(([key, value]): Entry => [key, isArray(value) ? inKeyOrder(value) : value]);
  return arrayFrom(
    entries
      .filter(([, value]) => !isArray(value) || countOf(value) > 0)
      .sort(([left], [right]) => compareNatural(String(left), String(right))),
  );
}

/** The parameters that `others` does not name, on any level. */
export function without(parameters: PhpArray, others: PhpArray): PhpArray {
  if (countOf(others) === 0) return parameters;
  const kept: Entry[] = [];
  for (const [key, value] of entriesOf(parameters)) {
    const other = itemOf(others, key);
    const rest = isArray(value) && isArray(other) ? without(value, other) : [];
    if (other === undefined) kept.push([key, value]);
    else if (countOf(rest) > 0) kept.push([key, rest]);
  }
  return arrayFrom(kept);
}

/** Whether both contain a parameter with the same full name. */
export function overlap(left: PhpArray, right: PhpArray): boolean {
  return entriesOf(left).some(([key, value]) => {
    const other = itemOf(right, key);
    return isArray(value) && isArray(other) ? overlap(value, other) : other !== undefined;
  });
}
