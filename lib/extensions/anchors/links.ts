import { type Awaitable, andThen } from '../../async/awaitable.js';
import type { Context } from '../../render/context.js';
import { findLinkedElement } from './linked-elements.js';
import { anchorRules } from './rules.js';

/** Usually `c12`. The PHP extension takes any character before the number, so the same links change here. */
const NUMBERED = /^.(\d{1,10})$/;

/** The anchor of the element that a fragment names by its uid. Any other fragment stays. */
export function readableFragment(fragment: string, context: Context): Awaitable<string> {
  const { identifier, replacesInLinks, showsAnchor } = anchorRules(context.compile);
  const uid = Number(NUMBERED.exec(fragment)?.[1]);
  if (!replacesInLinks || !uid) return fragment;
  return andThen(findLinkedElement(uid, context), (element) => {
    if (!element || !showsAnchor(element)) return fragment;
    const anchor = context.compile.object(identifier)(context.forRecord('tt_content', element));
    return andThen(anchor, (text) => text || fragment);
  });
}
