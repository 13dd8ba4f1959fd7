import { arrayFrom, entriesOf, isArray, itemAtPath, type PhpArray } from '../../php/arrays.js';
import { toText } from '../../php/casts.js';

const PLACEHOLDER = /%env\(['"]?([^()'"%]*)['"]?\)%|%([^%()]+)%/g;
const MAX_DEPTH = 10;

/** Replaces `%env(NAME)%`, and `%some.path%` with that value of `document`, in keys and values. Unknown ones stay. */
export function fillPlaceholders(array: PhpArray, document: PhpArray, depth = 0): PhpArray {
  return arrayFrom(
    entriesOf(array).map(([key, value]) => [toText(fill(key, document, depth)), fill(value, document, depth)]),
  );
}

function fill(value: unknown, document: PhpArray, depth: number): unknown {
  if (isArray(value)) return fillPlaceholders(value, document, depth);
  if (typeof value !== 'string' || depth > MAX_DEPTH) return value;
  const lookUp = (variable?: string, path = ''): unknown => {
    const found = variable === undefined ? itemAtPath(document, path.split('.')) : process.env[variable];
    return fill(found, document, depth + 1);
  };

  // A placeholder that stands alone keeps the type of its value.
  const [first] = value.matchAll(PLACEHOLDER);
  if (first?.[0] === value) return lookUp(first[1], first[2]) ?? value;
  return value.replace(PLACEHOLDER, (placeholder, variable?: string, path?: string) =>
    toText(lookUp(variable, path) ?? placeholder),
  );
}
