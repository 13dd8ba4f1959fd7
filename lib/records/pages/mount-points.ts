import { toBool, toInt } from '../../php/casts.js';
import { Doktype, type Page } from './page.js';
import type { PageTree } from './tree.js';

/** Where a mount point leads. */
export interface Mount {
  /** The page whose subpages are shown. */
  readonly mounted: Page;
  /** The last mount point on the way there. */
  readonly mountPoint: Page;
  /** Whether the mounted page also takes the place of the mount point. */
  readonly overlay: boolean;
  /** The value of `MP` for links into it. */
  readonly parameter: string;
}

/** Follows a mount point, through others too. Gives nothing for another kind of page, or if the target is gone. */
export function mountOf(tree: PageTree, page: Page): Mount | undefined {
  if (page.doktype !== Doktype.mountPoint) return undefined;
  const visited = new Set<number>();
  let mount: Mount | undefined;
  for (let mountPoint = page; mountPoint.doktype === Doktype.mountPoint; mountPoint = mount.mounted) {
    const uid = toInt(mountPoint.mount_pid);
    if (uid <= 0 || visited.has(uid)) break;
    visited.add(uid);
    const mounted = tree.get(uid);
    if (!mounted) return undefined;
    const parameter = `${uid}-${page.l10n_parent || page.uid}`;
    mount = { mounted, mountPoint, overlay: toBool(mountPoint.mount_pid_ol), parameter };
  }
  return mount;
}

/** The pairs of an `MP` parameter: the mount point for each mounted page. Malformed pairs are left out. */
export function parseMountParameter(parameter: string): Map<number, number> {
  const pairs = parameter.split(',').map((pair) => /^(\d+)-(\d+)$/.exec(pair.trim()));
  return new Map(pairs.flatMap((pair) => (pair ? [[Number(pair[1]), Number(pair[2])]] : [])));
}

/** `MP` values, one inside the other. */
export function joinMounts(outer: string, inner: string | undefined): string {
  return outer && inner ? `${outer},${inner}` : outer || (inner ?? '');
}
