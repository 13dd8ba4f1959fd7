/** Loops for hot code, where `flat`, `flatMap` and `Array.from` are slow in Node 20. */

export function concatenated<T>(lists: readonly (readonly T[])[]): T[] {
  const items: T[] = [];
  for (const list of lists) for (const item of list) items.push(item);
  return items;
}

/** What a function gives for each item, without the results that are undefined. */
export function mapDefined<T, R>(items: readonly T[], convert: (item: T, index: number) => R | undefined): R[] {
  const results: R[] = [];
  for (let index = 0; index < items.length; index++) {
    const result = convert(items[index] as T, index);
    if (result !== undefined) results.push(result);
  }
  return results;
}

/** A copy that is cut to a length, or filled up to it with empty texts. */
export function withLength(texts: readonly string[], length: number): string[] {
  const copy = texts.slice(0, length);
  while (copy.length < length) copy.push('');
  return copy;
}
