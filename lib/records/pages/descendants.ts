import { Doktype, type Page } from './page.js';
import type { Pages } from './pages.js';

export interface DescendantOptions {
  /** How many levels to pass over before pages are listed. */
  readonly begin?: number;
  /** Pages to leave out, with all below them. */
  readonly exclude?: readonly number[];
  /** Also lists hidden, timed and restricted pages. */
  readonly ignoreVisibility?: boolean;
}

/** The uids of the pages below one, depth first and through mount points. */
export function descendantIds(pages: Pages, uid: number, depth: number, options: DescendantOptions): number[] {
  const { begin = 0, exclude = [], ignoreVisibility = false } = options;
  const found: number[] = [];
  const way: number[] = [];
  const isListed = (page: Page): boolean => page.doktype !== Doktype.backendSection && !exclude.includes(page.uid);

  function visit(parent: number, level: number): void {
    if (level === depth || way.includes(parent)) return;
    way.push(parent);
    for (const child of pages.tree.children(parent)) {
      const mount = pages.mount(child);
      const page = mount?.overlay ? mount.mounted : child;
      if (!isListed(child) || !isListed(page)) continue;
      if (!ignoreVisibility && !pages.opensSubpages(page)) continue;
      if (level >= begin && (ignoreVisibility || pages.isVisible(page))) found.push(page.uid);
      visit((mount?.mounted ?? page).uid, level + 1);
    }
    way.pop();
  }

  const start = pages.tree.get(uid);
  if (!start) return [];
  const mount = pages.mount(start);
  if (mount?.overlay) found.push(mount.mounted.uid);
  visit((mount?.mounted ?? start).uid, 0);
  return found;
}
