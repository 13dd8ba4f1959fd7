/** `flat` and `flatMap` for hot code. In Node 20 the built-in methods take ten times as long as a loop. */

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
