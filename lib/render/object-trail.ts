import type { Conf } from '../typoscript/conf.js';

/** The content objects that an error rose through, the outermost first, and the tree that they are in. */
export interface ObjectTrail {
  readonly setup: Conf;
  readonly objects: readonly Conf[];
}

const trails = new WeakMap<object, ObjectTrail>();

export function extendTrail(error: unknown, object: Conf, setup: Conf): void {
  if (error instanceof Error) trails.set(error, { setup, objects: [object, ...(trailOf(error)?.objects ?? [])] });
}

/** A template wraps what an object inside it throws, so the trail may begin at the cause. */
export function trailOf(error: unknown): ObjectTrail | undefined {
  if (!(error instanceof Error)) return undefined;
  return trails.get(error) ?? (error.cause instanceof Error ? trails.get(error.cause) : undefined);
}
