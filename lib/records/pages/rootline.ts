import { toBool, toInt } from '../../php/casts.js';
import { parseMountParameter } from './mount-points.js';
import { type Page, RootlineError } from './page.js';

const MAXIMUM_DEPTH = 100;

/** The pages from the top of the tree down to one page. `MP` makes the way lead through mount points. */
export function buildRootline(uid: number, mountParameter: string, find: (uid: number) => Page | undefined): Page[] {
  const mountPoints = mountParameter === '' ? undefined : parseMountParameter(mountParameter);
  const existing = (wanted: number): Page => {
    const page = find(wanted);
    if (!page) throw new RootlineError(`The rootline of page ${uid} is broken: there is no page ${wanted}`);
    return page;
  };
  const rootline: Page[] = [];
  for (let next = uid; next !== 0; ) {
    if (rootline.length > MAXIMUM_DEPTH) throw new RootlineError(`The rootline of page ${uid} never reaches the root`);
    const page = existing(next);
    const mountPointUid = mountPoints?.get(next);
    const mountPoint = mountPointUid === undefined ? undefined : existing(mountPointUid);
    mountPoints?.delete(next);
    rootline.push(mountPoint ? mountedEntry(page, mountPoint) : page);
    next = (mountPoint ?? page).pid;
  }
  return rootline.reverse();
}

function mountedEntry(page: Page, mountPoint: Page): Page {
  if (toInt(mountPoint.mount_pid) !== page.uid) {
    throw new RootlineError(`Page ${mountPoint.uid} is no mount point for page ${page.uid}`);
  }
  const origin = { _MOUNTED_FROM: page.uid, _MP_PARAM: `${page.uid}-${mountPoint.uid}` };
  if (!toBool(mountPoint.mount_pid_ol)) return { ...mountPoint, ...origin };
  const { uid, pid, title } = mountPoint;
  return { ...page, _MOUNT_OL: true, _MOUNT_PAGE: { uid, pid, title }, ...origin };
}
