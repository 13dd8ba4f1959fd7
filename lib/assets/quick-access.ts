import type { IncomingMessage, ServerResponse } from 'node:http';

/**
 * Express replaces the prototypes of each request and response, after which V8 gives them hidden classes that no other
 * object has. Every access, Node's own too, then misses the inline caches, which is a quarter of the time of a cached
 * answer. As dictionaries they share one class. Nothing that a program can see changes, but the order of their keys.
 */
export function makeAccessQuick(request: IncomingMessage, response: ServerResponse): void {
  turnIntoDictionary(request, 'complete');
  turnIntoDictionary(response, 'sendDate');
}

function turnIntoDictionary<T extends object>(object: T, earlyKey: keyof T): void {
  if (!Object.hasOwn(object, earlyKey)) return;
  const value = object[earlyKey];
  delete object[earlyKey];
  object[earlyKey] = value;
}
