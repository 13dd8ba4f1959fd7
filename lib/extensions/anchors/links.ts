import { type Awaitable, andThen } from '../../async/awaitable.js';
import { isNumeric, toInt } from '../../php/casts.js';
import type { Context } from '../../render/context.js';
import { findLinkedElement } from './linked-elements.js';
import { anchorRules } from './rules.js';

/** The anchor of the element that a fragment names by its uid. Any other fragment stays. */
export function readableFragment(fragment: string, context: Context): Awaitable<string> {
  const { identifier, replacesInLinks, showsAnchor } = anchorRules(context.compile);
  // Usually `c12`. The PHP extension takes any character before the number, so the same links change here.
  const uid = fragment.slice(1);
  if (!replacesInLinks || !isNumeric(uid)) return fragment;
  return andThen(findLinkedElement(toInt(uid), context), (element) => {
    if (!element || !showsAnchor(element)) return fragment;
    const anchor = context.compile.object(identifier)(context.forRecord('tt_content', element));
    return andThen(anchor, (text) => text || fragment);
  });
}
