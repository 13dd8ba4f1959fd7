import type { Request } from 'express';
import type { Awaitable } from '../async/awaitable.js';
import type { Visitor } from '../render/rendering.js';
import { inTime } from './in-time.js';
import type { RunningSite } from './running-site.js';

/** Who is logged in, by the option `user`. */
export function visitorOf(request: Request, { options, services }: RunningSite): Awaitable<Visitor | undefined> {
  const given: unknown = options.user?.(request);
  // The lazy queries of database libraries are no native promises, and must not pass for a visitor.
  if (!isThenable(given)) return checked(given);
  return inTime(Promise.resolve(given), services.limits.renderTime, 'The option "user"').then(checked);
}

function isThenable(value: unknown): boolean {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Personal pages are cached by `id`, so visitors without one would get each other's. */
function checked(given: unknown): Visitor | undefined {
  if (!given) return undefined;
  const { id, groups } = given as Record<string, unknown>;
  const hasId = Number.isFinite(id) || (typeof id === 'string' && id !== '');
  if (hasId && Array.isArray(groups)) return given as Visitor;
  throw new TypeError('The option "user" must give { id, groups: [] } for a visitor, and undefined for a guest');
}
