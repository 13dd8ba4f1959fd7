import { joinMounts } from '../../records/pages/mount-points.js';
import { type Page, RootlineError } from '../../records/pages/page.js';
import type { Pages } from '../../records/pages/pages.js';
import type { Context } from '../context.js';
import { localRootline } from '../typoscript/local-rootline.js';

/** The `MP` that keeps a link inside the mount points through which the visitor came. Empty for a page outside them. */
export function closestMount(uid: number, pages: Pages, context: Context): string {
  const { mountPoint, page } = context.route;
  if (mountPoint === '' || context.config.flag('MP_disableTypolinkClosestMPvalue')) return '';
  if (uid === page.uid) return mountPoint;
  const trail = context.rendering.use(localRootline) as readonly Page[];
  for (const ancestor of rootlineOf(uid, pages).reverse()) {
    const shared = sharedLength(trail, ancestor);
    if (shared > 0) return trail.slice(0, shared).reduce((outer, entry) => joinMounts(outer, entry._MP_PARAM), '');
  }
  return '';
}

/** How many pages of the trail lead to this one too: those above a sibling, or down to the page where it is mounted. */
function sharedLength(trail: readonly Page[], page: Page): number {
  const isMountedHere = (entry: Page | undefined): boolean => entry?._MOUNT_OL === true && entry.uid === page.uid;
  const level = trail.findLastIndex((entry, at) => isMountedHere(entry) || (at > 0 && entry.pid === page.pid));
  return isMountedHere(trail[level]) ? level + 1 : level;
}

function rootlineOf(uid: number, pages: Pages): Page[] {
  try {
    return pages.rootline(uid);
  } catch (error) {
    if (error instanceof RootlineError) return [];
    throw error;
  }
}
