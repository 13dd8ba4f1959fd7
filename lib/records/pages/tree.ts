import type { Page } from './page.js';

const NO_PAGES: readonly Page[] = [];

/** Pages by a key, in the order of the page tree. A list that was handed out never changes. */
class PageIndex<Key> {
  readonly #lists = new Map<Key, readonly Page[]>();

  constructor(readonly keyOf: (page: Page) => Key | undefined) {}

  get(key: Key): readonly Page[] {
    return this.#lists.get(key) ?? NO_PAGES;
  }

  update(removed: ReadonlySet<Page>, added: readonly Page[]): void {
    const changed = new Map<Key, Page[]>();
    for (const page of [...removed, ...added]) {
      const key = this.keyOf(page);
      if (key === undefined) continue;
      const list = changed.get(key) ?? this.get(key).filter((other) => !removed.has(other));
      if (!removed.has(page)) list.push(page);
      changed.set(key, list);
    }
    for (const [key, list] of changed) {
      // A copy has no room to grow, which matters with one list for each slug.
      if (list.length > 0) this.#lists.set(key, list.toSorted(bySorting));
      else this.#lists.delete(key);
    }
  }
}

/** Every page and page translation that is neither deleted nor a draft, as the database holds it. */
export class PageTree {
  /** Goes up with each change. */
  version = 0;
  readonly #pages = new Map<number, Page>();
  readonly #children = new PageIndex((page) => (page.sys_language_uid === 0 ? page.pid : undefined));
  readonly #translations = new PageIndex((page) => (page.sys_language_uid > 0 ? page.l10n_parent : undefined));
  readonly #slugs = new PageIndex((page) => page.slug?.toLowerCase());

  get(uid: number): Page | undefined {
    return this.#pages.get(uid);
  }

  all(): IterableIterator<Page> {
    return this.#pages.values();
  }

  /** The subpages in the default language. */
  children(uid: number): readonly Page[] {
    return this.#children.get(uid);
  }

  translations(uid: number): readonly Page[] {
    return this.#translations.get(uid);
  }

  /** The pages and translations with this slug. Like the database, it ignores case. */
  withSlug(slug: string): readonly Page[] {
    return this.#slugs.get(slug.toLowerCase());
  }

  /** Adds or replaces pages, and drops others. */
  update(pages: readonly Page[], droppedUids: readonly number[] = []): void {
    if (pages.length === 0 && droppedUids.length === 0) return;
    this.version++;
    const outdatedUids = [...droppedUids, ...pages.map((page) => page.uid)];
    const removed = new Set(outdatedUids.flatMap((uid) => this.#pages.get(uid) ?? []));
    for (const uid of droppedUids) this.#pages.delete(uid);
    for (const page of pages) this.#pages.set(page.uid, page);
    for (const index of [this.#children, this.#translations, this.#slugs]) index.update(removed, pages);
  }
}

export function bySorting(left: Page, right: Page): number {
  return left.sorting - right.sorting || left.uid - right.uid;
}
