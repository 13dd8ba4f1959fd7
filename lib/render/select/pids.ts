import { toBool, toInt } from '../../php/casts.js';
import { splitList } from '../../php/strings.js';
import type { Context } from '../context.js';

const ROOT = 0;
const OFFLINE = -1;

/** The uids in a list, where `this` is the page whose content is shown. */
export function idsIn(list: string, { route }: Context): number[] {
  return splitList(list).map((item) => (item === 'this' ? route.contentPageId : toInt(item)));
}

/** The pages that `pidInList` names and the visitor may see, down to `recursive` levels below them. */
export function allowedPids(list: string, depth: number, context: Context): number[] {
  const items = splitList(list);
  const special = [...(items.includes('root') ? [ROOT] : []), ...(items.includes('-1') ? [OFFLINE] : [])];
  if (depth <= 0) return [...accessible(idsIn(list || 'this', context), context), ...special];
  if (items.length === 0) return allowedPids('this', 0, context);
  const starts = items.map((item) => (item === 'this' ? toInt(context.route.page.uid) : toInt(item)));
  return accessible(context.records.pages.withDescendantIds(starts, depth), context);
}

/** The next step of sliding: the parents of these pages. It ends at the root of a site. */
export function parentPids(pids: readonly number[], context: Context): number[] {
  return accessible(pids, context).flatMap((uid) => {
    const page = context.records.pages.getUnchecked(uid);
    return page && !toBool(page.is_siteroot) ? page.pid : [];
  });
}

export function accessible(pids: readonly number[], { records: { pages }, route }: Context): number[] {
  return pids.filter((uid) => {
    const page = pages.tree.get(uid);
    return page && (uid === route.page.uid || pages.isVisible(page));
  });
}
