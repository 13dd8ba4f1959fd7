/**
 * A value that is usually available at once, and sometimes a promise. The many small steps of a page return these, so
 * that only the few that really wait pay for a promise. With a promise for each, Camino's start page takes a fifth
 * longer.
 */
export type Awaitable<T> = T | Promise<T>;

/** Calls `next` with the value: at once, or when the promise resolves. */
export function andThen<T, R>(value: Awaitable<T>, next: (value: T) => Awaitable<R>): Awaitable<R> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/**
 * `promise.then(value => next(value, ...rest))`, for hot code. A function that contains a closure allocates its context
 * on every call and in every pass of a loop, even when nothing waits.
 */
export function resume<T, Rest extends unknown[], R>(
  promise: Promise<T>,
  next: (value: T, ...rest: Rest) => Awaitable<R>,
  ...rest: Rest
): Promise<R> {
  return promise.then((value) => next(value, ...rest));
}

type ItemCallback<T, R> = (item: T, index: number) => Awaitable<R>;
type Reducer<T, R> = (result: R, item: T, index: number) => Awaitable<R>;

/** `Array.reduce` for steps that may wait. Each step starts when the one before it has finished. */
export function reduceInOrder<T, R>(items: readonly T[], step: Reducer<T, R>, initial: R): Awaitable<R> {
  return reduceFrom(initial, 0, items, step);
}

function reduceFrom<T, R>(initial: R, start: number, items: readonly T[], step: Reducer<T, R>): Awaitable<R> {
  let result = initial;
  for (let index = start; index < items.length; index++) {
    const next = step(result, items[index] as T, index);
    if (next instanceof Promise) return resume(next, reduceFrom<T, R>, index + 1, items, step);
    result = next;
  }
  return result;
}

/** `Array.map` for steps that may wait. Each step starts when the one before it has finished. */
export function mapInOrder<T, R>(items: readonly T[], step: ItemCallback<T, R>, results: R[] = []): Awaitable<R[]> {
  while (results.length < items.length) {
    const result = step(items[results.length] as T, results.length);
    if (result instanceof Promise) return resume(result, mapOn<T, R>, items, step, results);
    results.push(result);
  }
  return results;
}

function mapOn<T, R>(result: R, items: readonly T[], step: ItemCallback<T, R>, results: R[]): Awaitable<R[]> {
  results.push(result);
  return mapInOrder(items, step, results);
}

type AwaitableFunction<X, R> = (argument: X) => Awaitable<R>;

/**
 * Calls each function with the same argument, and collects the results. Each starts when the one before it has
 * finished.
 */
export function callInOrder<X, R>(
  calls: readonly AwaitableFunction<X, R>[],
  argument: X,
  results: R[] = [],
): Awaitable<R[]> {
  while (results.length < calls.length) {
    const result = (calls[results.length] as AwaitableFunction<X, R>)(argument);
    if (result instanceof Promise) return resume(result, callOn<X, R>, calls, argument, results);
    results.push(result);
  }
  return results;
}

function callOn<X, R>(result: R, calls: readonly AwaitableFunction<X, R>[], argument: X, results: R[]): Awaitable<R[]> {
  results.push(result);
  return callInOrder(calls, argument, results);
}

/** `Array.filter` for tests that may wait. Each test starts when the one before it has finished. */
export function filterInOrder<T>(items: readonly T[], test: (item: T) => Awaitable<boolean>): Awaitable<T[]> {
  return andThen(mapInOrder(items, test), (verdicts) => items.filter((_, index) => verdicts[index]));
}

/** Renders the items one after the other, and concatenates the texts. */
export function joinInOrder<T>(
  items: readonly T[],
  render: ItemCallback<T, string>,
  before = '',
  start = 0,
): Awaitable<string> {
  let text = before;
  for (let index = start; index < items.length; index++) {
    const part = render(items[index] as T, index);
    if (part instanceof Promise) return resume(part, joinOn<T>, items, render, text, index + 1);
    text += part;
  }
  return text;
}

function joinOn<T>(
  part: string,
  items: readonly T[],
  render: ItemCallback<T, string>,
  before: string,
  start: number,
): Awaitable<string> {
  return joinInOrder(items, render, before + part, start);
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
