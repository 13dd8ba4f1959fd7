import {
  arrayFrom,
  countOf,
  type Entry,
  entriesOf,
  isArray,
  itemOf,
  type PhpArray,
  replaceRecursive,
} from '../php/arrays.js';
import { compareNatural } from '../php/natural-order.js';

/** What a URL says beside the page. Conditions and templates read it, so it has the names of TYPO3's getters. */
export interface PageArguments {
  readonly pageId: number;
  readonly pageType: string;
  /** Those in the path and those in the query. */
  readonly arguments: PhpArray;
  /** Those in the path. */
  readonly routeArguments: PhpArray;
  /** Those in the path that can take only a known set of values, and so need no cHash. */
  readonly staticArguments: PhpArray;
  /** All that are not static. */
  readonly dynamicArguments: PhpArray;
  readonly queryArguments: PhpArray;
}

export interface ArgumentParts {
  readonly pageId: number;
  readonly pageType: string;
  readonly routeArguments?: PhpArray;
  readonly staticArguments?: PhpArray;
  readonly query: PhpArray;
}

/** Undefined if the path and the query both name an argument, since it is then unclear which one counts. */
export function pageArgumentsOf(parts: ArgumentParts): PageArguments | undefined {
  const routeArguments = inKeyOrder(parts.routeArguments ?? []);
  const staticArguments = inKeyOrder(parts.staticArguments ?? []);
  const queryArguments = inKeyOrder(parts.query);
  if (overlap(routeArguments, queryArguments)) return undefined;
  const all = countOf(routeArguments) === 0 ? queryArguments : replaceRecursive(routeArguments, queryArguments);
  return {
    pageId: parts.pageId,
    pageType: parts.pageType,
    arguments: all,
    routeArguments,
    staticArguments,
    dynamicArguments: without(all, staticArguments),
    queryArguments,
  };
}

/** Parameters as every URL lists them: sorted by name on each level, and without empty arrays. */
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
  return arrayFrom(
    entriesOf(parameters).flatMap(([key, value]): Entry[] => {
      const other = itemOf(others, key);
      if (other === undefined) return [[key, value]];
      const rest = isArray(value) && isArray(other) ? without(value, other) : [];
      return countOf(rest) > 0 ? [[key, rest]] : [];
    }),
  );
}

function overlap(left: PhpArray, right: PhpArray): boolean {
  return entriesOf(left).some(([key, value]) => {
    const other = itemOf(right, key);
    return isArray(value) && isArray(other) ? overlap(value, other) : other !== undefined;
  });
}
