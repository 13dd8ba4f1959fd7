import { toBool, toInt } from '../../php/casts.js';
import { mapDefined } from '../../php/lists.js';
import { merged } from '../../php/merged.js';
import type { Typo3Version } from '../../project/version/typo3-version.js';
import type { LanguageAspect } from '../language.js';
import type { RequestReadCache } from '../request-read-cache.js';
import { type DescendantOptions, descendantIds } from './descendants.js';
import { type Mount, mountOf } from './mount-points.js';
import type { Page, PageOptions } from './page.js';
import type { PageStore } from './page-store.js';
import { buildRootline } from './rootline.js';
import { finalTarget, leadsSomewhere } from './targets.js';
import { bySorting, type PageTree } from './tree.js';

export interface MenuOptions extends PageOptions {
  /** A further condition. It sees pages in the default language, and also the targets of shortcuts. */
  readonly where?: (page: Page) => boolean;
  /** The order, of pages in the default language. By default that of the page tree. */
  readonly order?: (left: Page, right: Page) => number;
  /** Also lists shortcuts and link pages that lead nowhere. */
  readonly keepDeadEnds?: boolean;
}

const NO_OPTIONS: MenuOptions = {};
const HIDE_IN_DEFAULT_LANGUAGE = 1;
const HIDE_WITHOUT_TRANSLATION = 2;

/** The page tree as one visitor sees it in one language. It answers from memory. */
export class Pages {
  readonly #languageIds: readonly number[];

  constructor(
    private readonly reads: RequestReadCache,
    readonly language: LanguageAspect,
  ) {
    this.#languageIds = language.id > 0 ? [language.id, ...language.fallbackChain].filter((id) => id !== 0) : [];
  }

  get #store(): PageStore {
    return this.reads.store.pages;
  }

  get typo3(): Typo3Version {
    return this.reads.store.project.typo3;
  }

  /** The rows as they are stored: untranslated, and with hidden ones. */
  get tree(): PageTree {
    return this.#store.tree;
  }

  /** A visible page, translated. */
  get(uid: number, options?: PageOptions): Page | undefined {
    const page = this.tree.get(uid);
    return page && this.isVisible(page, options) ? this.translate(page) : undefined;
  }

  /** A page, translated, even if it is hidden, out of its time or restricted. */
  getUnchecked(uid: number): Page | undefined {
    const page = this.tree.get(uid);
    return page && this.translate(page);
  }

  /** Looks at this row alone, not at the pages above it. */
  isVisible(page: Page, options?: PageOptions): boolean {
    const { visibility } = this.reads;
    const { table } = this.#store;
    return visibility.isPublished(table, page) && (options?.ignoreGroups || visibility.allowsGroups(table, page));
  }

  allowsGroups(page: Page): boolean {
    return this.reads.visibility.allowsGroups(this.#store.table, page);
  }

  /** False if the page is not visible and extends that to its subpages. */
  opensSubpages(page: Page): boolean {
    return !toBool(page.extendToSubpages) || this.isVisible(page);
  }

  /** The published translations of a page, as they are stored. */
  translations(uid: number): Page[] {
    return this.tree.translations(uid).filter((page) => this.isVisible(page, { ignoreGroups: true }));
  }

  /** The page with its translation laid over it: into this language, else along the fallback chain, else none. */
  translate(page: Page): Page {
    if (this.#languageIds.length === 0) return page;
    const translations = this.translations(page.uid);
    for (const id of this.#languageIds) {
      const translation = translations.findLast((candidate) => candidate.sys_language_uid === id);
      if (translation) return this.#store.overlay(page, translation, this.language.id);
    }
    return page;
  }

  /** Whether a page that `translate` gave may be shown in this language, by its `l18n_cfg` and the fallback chain. */
  isSuitableForLanguage(page: Page): boolean {
    const { id, fallbackChain } = this.language;
    const isTranslated = id > 0 && page._LOCALIZED_UID !== undefined;
    if (!isTranslated && this.isHiddenInDefaultLanguage(page)) return false;
    if (id === 0) return true;
    if (this.needsTranslation(page)) return isTranslated && page.sys_language_uid === id;
    return page.sys_language_uid === id || fallbackChain.includes(page.sys_language_uid);
  }

  isHiddenInDefaultLanguage(page: Page): boolean {
    return (toInt(page.l18n_cfg) & HIDE_IN_DEFAULT_LANGUAGE) !== 0;
  }

  /** Whether the page must not fall back to another language. */
  needsTranslation(page: Page): boolean {
    return ((toInt(page.l18n_cfg) & HIDE_WITHOUT_TRANSLATION) !== 0) !== this.#store.hidesUntranslated;
  }

  /**
   * The visible subpages of one page or several, translated. A mount point that is replaced by its target gives that
   * page, with `_MP_PARAM`.
   */
  menu(parents: number | readonly number[], options = NO_OPTIONS): Page[] {
    if (typeof parents === 'number') return this.#list(this.tree.children(parents), options);
    const children = [...new Set(parents)].flatMap((uid) => this.tree.children(uid));
    return this.#list(children.sort(bySorting), options);
  }

  /** Like `menu`, for these very pages, in the order given. */
  menuOf(uids: readonly number[], options = NO_OPTIONS): Page[] {
    const pages = mapDefined(uids, (uid) => this.tree.get(uid)).filter((page) => page.sys_language_uid === 0);
    return this.#list(pages, options);
  }

  /**
   * The pages from the top of the tree (first) down to this one, translated, hidden ones too. A relation field such as
   * `media` holds the list of its uids. Throws a RootlineError.
   */
  rootline(uid: number, mountParameter = ''): Page[] {
    return buildRootline(uid, this.#store.allowsMountPoints ? mountParameter : '', (next) => {
      const page = this.getUnchecked(next);
      return page && this.#store.withRelations(page);
    });
  }

  /** Where a page leads if it is a mount point. */
  mount(page: Page): Mount | undefined {
    return this.#store.allowsMountPoints ? mountOf(this.tree, page) : undefined;
  }

  /** The page that a shortcut or link page leads to in the end; any other page is its own. Throws a PageTargetError. */
  target(page: Page, options: PageOptions = NO_OPTIONS): Page {
    const target = finalTarget(this, page, options);
    return target === page ? page : this.#store.reachedThrough(page, target);
  }

  /** The uids of the visible pages below one, down to a depth. */
  descendantIds(uid: number, depth: number, options: DescendantOptions = {}): number[] {
    return descendantIds(this, uid, depth, options);
  }

  /** These uids, each followed by those of its descendants. */
  withDescendantIds(uids: readonly number[], depth: number): number[] {
    return [...new Set(uids.flatMap((uid) => [uid, ...(depth === 0 ? [] : this.descendantIds(uid, depth))]))];
  }

  #list(candidates: readonly Page[], options: MenuOptions): Page[] {
    const accepts = (page: Page): boolean => this.isVisible(page, options) && (options.where?.(page) ?? true);
    const accepted = candidates.filter(accepts);
    const listed: Page[] = [];
    for (const candidate of options.order ? accepted.sort(options.order) : accepted) {
      const page = this.#inPlaceOf(candidate, options);
      if (page && (options.keepDeadEnds || leadsSomewhere(this, page, accepts, options))) {
        listed.push(page === candidate ? this.translate(page) : page);
      }
    }
    this.reads.noteRows('pages', listed);
    return listed;
  }

  #inPlaceOf(page: Page, options: PageOptions): Page | undefined {
    const mount = this.mount(page);
    if (!mount?.overlay) return page;
    const mounted = this.get(mount.mounted.uid, options);
    return mounted && merged(mounted, { _MP_PARAM: mount.parameter });
  }
}
