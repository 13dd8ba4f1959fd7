/**
 * A value that is usually at hand and sometimes has to be waited for. The many small steps of a page return these, so
 * that only the few which really wait cost a promise.
 */
export type Awaitable<T> = T | Promise<T>;

/** Continues with a value at once when it is at hand, and later when it is a promise. */
export function andThen<T, R>(value: Awaitable<T>, next: (value: T) => Awaitable<R>): Awaitable<R> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** `Array.reduce` for steps that may wait. Each step starts when the one before it has finished. */
export function reduceInOrder<T, R>(
  items: readonly T[],
  step: (result: R, item: T, index: number) => Awaitable<R>,
  initial: R,
  start = 0,
): Awaitable<R> {
  let result = initial;
  for (let index = start; index < items.length; index++) {
    const next = step(result, items[index] as T, index);
    if (next instanceof Promise) return next.then((settled) => reduceInOrder(items, step, settled, index + 1));
    result = next;
  }
  return result;
}

/** `Array.map` for steps that may wait. Each step starts when the one before it has finished. */
export function mapInOrder<T, R>(
  items: readonly T[],
  step: (item: T, index: number) => Awaitable<R>,
  results: R[] = [],
): Awaitable<R[]> {
  while (results.length < items.length) {
    const result = step(items[results.length] as T, results.length);
    if (result instanceof Promise) {
      return result.then((settled) => {
        results.push(settled);
        return mapInOrder(items, step, results);
      });
    }
    results.push(result);
  }
  return results;
}

/** `Array.filter` for tests that may wait. Each test starts when the one before it has finished. */
export function filterInOrder<T>(items: readonly T[], test: (item: T) => Awaitable<boolean>): Awaitable<T[]> {
  return andThen(mapInOrder(items, test), (verdicts) => items.filter((_, index) => verdicts[index]));
}

/** The texts that the items give, one after the other. */
export function joinInOrder<T>(
  items: readonly T[],
  render: (item: T, index: number) => Awaitable<string>,
  initial = '',
  start = 0,
): Awaitable<string> {
  let text = initial;
  for (let index = start; index < items.length; index++) {
    const part = render(items[index] as T, index);
    if (part instanceof Promise) return part.then((settled) => joinInOrder(items, render, text + settled, index + 1));
    text += part;
  }
  return text;
}

/** The first result that is not undefined. The items after it are not tried. */
export function firstInOrder<T, R>(
  items: readonly T[],
  attempt: (item: T) => Awaitable<R | undefined>,
): Awaitable<R | undefined> {
  return reduceInOrder<T, R | undefined>(
    items,
    (found, item) => (found === undefined ? attempt(item) : found),
    undefined,
  );
}
