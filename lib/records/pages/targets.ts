import { toInt, toText } from '../../php/casts.js';
import { merged } from '../../php/merged.js';
import { Doktype, type Page, type PageOptions, PageTargetError, ShortcutMode } from './page.js';
import type { Pages } from './pages.js';

const MAXIMUM_STEPS = 20;
const NEVER_A_TARGET: readonly number[] = [Doktype.spacer, Doktype.folder, Doktype.backendSection];
const LINK_TO_PAGE = /^\s*"?(?:t3:\/\/page\?(?:[^\s&]*&)*uid=(\d+)|(\d+)(?:[\s"#,?&]|$))/;

/** The page at the end of a chain of shortcuts and link pages. */
export function finalTarget(pages: Pages, start: Page, options: PageOptions): Page {
  const chain: number[] = [];
  for (let page = start; ; ) {
    const next = nextTarget(pages, page, options);
    if (!next) return page;
    if (chain.includes(page.uid) || chain.length > MAXIMUM_STEPS) {
      throw new PageTargetError(`The pages ${[...chain, page.uid].join(', ')} lead to each other without end`, true);
    }
    chain.push(page.uid);
    page = next;
  }
}

/** Whether a menu may list a page: a shortcut or link page needs something to lead to. */
export function leadsSomewhere(
  pages: Pages,
  page: Page,
  accepts: (page: Page) => boolean,
  options: PageOptions,
): boolean {
  if (page.doktype === Doktype.shortcut) return shortcutCandidates(pages, page).some(accepts);
  // Before TYPO3 14 such a page has a `url` in place of the `link`, and is always listed.
  if (page.doktype !== Doktype.link || page.link === undefined) return true;
  try {
    if (linkedPageId(page) === undefined) return toText(page.link) !== '';
    finalTarget(pages, page, options);
    return true;
  } catch (error) {
    if (error instanceof PageTargetError) return false;
    throw error;
  }
}

function shortcutCandidates({ tree }: Pages, page: Page): readonly Page[] {
  const target = toInt(page.shortcut);
  const mode = toInt(page.shortcut_mode);
  if (mode !== ShortcutMode.page && mode !== ShortcutMode.parent) return tree.children(target || page.uid);
  const found = tree.get(mode === ShortcutMode.parent ? page.pid : target);
  return found ? [found] : [];
}

function nextTarget(pages: Pages, page: Page, options: PageOptions): Page | undefined {
  if (page.doktype === Doktype.shortcut) return shortcutTarget(pages, page, options) ?? unreachable(page);
  const linked = page.doktype === Doktype.link ? linkedPageId(page) : undefined;
  return linked === undefined ? undefined : (pages.get(linked, options) ?? unreachable(page));
}

function shortcutTarget(pages: Pages, page: Page, options: PageOptions): Page | undefined {
  const target = toInt(page.shortcut);
  const mode = toInt(page.shortcut_mode);
  if (mode === ShortcutMode.parent) {
    const child = pages.get(target || page.uid, options);
    return child && pages.get(child.pid, options);
  }
  const needsTarget = pages.typo3.has('randomShortcuts');
  const namesTarget = needsTarget ? mode === ShortcutMode.page : mode !== ShortcutMode.firstSubpage && target > 0;
  if (namesTarget) return pages.get(target, options);
  const where = (subpage: Page): boolean => !NEVER_A_TARGET.includes(subpage.doktype);
  return pages.menu(target || page.uid, merged(options, { where }))[0];
}

function linkedPageId(page: Page): number | undefined {
  const match = LINK_TO_PAGE.exec(toText(page.link));
  return match ? Number(match[1] ?? match[2]) : undefined;
}

function unreachable(page: Page): never {
  throw new PageTargetError(`Page ${page.uid} leads to a page that is not accessible`);
}
