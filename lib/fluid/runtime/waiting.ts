import type { Awaitable } from '../../async/awaitable.js';
import { FluidError } from '../error.js';

type Steps = Generator<Promise<unknown>, unknown, unknown>;

/**
 * Runs a block that yields the promises it meets. Unlike an async function it gives its result at once when it
 * meets none, so a page of many small partials pays only for what really waits.
 */
export function drive(steps: Steps): Awaitable<unknown> {
  const { done, value } = steps.next();
  return done ? value : finish(steps, value);
}

async function finish(steps: Steps, first: Promise<unknown>): Promise<unknown> {
  const resume = (value: unknown): ReturnType<Steps['next']> => steps.next(value);
  const interrupt = (error: unknown): ReturnType<Steps['next']> => steps.throw(error);
  let step = await first.then(resume, interrupt);
  while (!step.done) step = await step.value.then(resume, interrupt);
  return step.value;
}

export function refuseToWait(promise: Promise<unknown>): never {
  // Nobody is left to hear of a rejection, and an unhandled one would end the process.
  promise.catch(() => {});
  throw new FluidError('A helper or variable is asynchronous, but compile() cannot wait. Use render() or evaluate().');
}
