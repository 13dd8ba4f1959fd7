import { LRUCache } from 'lru-cache';
import { merged } from '../../php/merged.js';
import type { ChangeLog, DataDependencies } from '../../records/change-log.js';
import type { UnfinishedPage } from '../page/rendering/unfinished-page.js';
import { sizeOfPage } from './page-size.js';
import type { SharedCache } from './shared-cache.js';

/** For this many milliseconds after a change, an outdated page may be served while the new ones are rendered. */
const GRACE_TIME = 1500;
/** How many pages are rendered at a time while outdated ones can be served. */
const RENEWALS_AT_A_TIME = 4;
const DEFAULT_STALE_IF_ERROR = 300;

/** Where a page is kept: for all visitors in the same groups, or, if it asked who the visitor is, for that one. */
export interface PageKey {
  readonly shared: string;
  readonly personal: string | undefined;
}

export interface RenderedPage {
  readonly page: UnfinishedPage;
  /** The key that the page is stored under. Undefined if it is valid for its own request alone. */
  readonly key: string | undefined;
  readonly dependencies: DataDependencies;
  /** The next start or end time of one of its records, in milliseconds. Past that, not even an outage brings it back. */
  readonly recordsExpire: number;
}

export interface PageCacheOptions {
  readonly maxBytes: number;
  /** Seconds for which an outdated page may be served while the database is down. */
  readonly staleIfError?: number | undefined;
  readonly shared?: SharedCache | undefined;
  /** Called before a page is rendered for the cache. */
  readonly onMiss?: () => void;
  /** Called with what a page depends on, when it is the first to do so. */
  readonly onDependencies?: (dependencies: DataDependencies) => void;
}

/** The pages that depend on the same sources. A change outdates them together, however many they are. */
interface PageGroup {
  readonly dependencies: DataDependencies;
  /** In milliseconds. */
  outdatedAt: number;
}

interface PageCacheEntry extends Pick<RenderedPage, 'page' | 'recordsExpire'> {
  readonly group: PageGroup;
}

interface PendingPage {
  readonly rendering: Promise<RenderedPage>;
  readonly generation: number;
}

/** Rendered pages in memory, within a bound, and behind that in Redis. */
export class PageCache {
  readonly #entries: LRUCache<string, PageCacheEntry>;
  /** Those that are up to date, by their dependencies. */
  readonly #groups = new Map<string, PageGroup>();
  readonly #pending = new Map<string, PendingPage>();

  constructor(
    private readonly changes: ChangeLog,
    private readonly options: PageCacheOptions,
  ) {
    this.#entries = new LRUCache({
      maxSize: Math.ceil(options.maxBytes),
      sizeCalculation: ({ page }, key) => key.length + sizeOfPage(page),
    });
    changes.onRecord(() => this.#outdate());
  }

  /** A page belongs to the generation in which its request began. */
  get generation(): number {
    return this.changes.generation;
  }

  get size(): { pages: number; bytes: number } {
    return { pages: this.#entries.size, bytes: this.#entries.calculatedSize };
  }

  /** The cached page. An outdated one is given only while the cache is busy rendering new ones. */
  find(key: PageKey): UnfinishedPage | undefined {
    const entry = this.#usable(key.shared) ?? this.#usable(key.personal);
    return entry && (isUpToDate(entry) || this.#isBusy(key)) ? entry.page : undefined;
  }

  /** The outdated page that may stand in while the database is down. Browsers and proxies are not to keep it. */
  findStale({ shared, personal }: PageKey): UnfinishedPage | undefined {
    const now = Date.now();
    const staleTime = (this.options.staleIfError ?? DEFAULT_STALE_IF_ERROR) * 1000;
    for (const key of personal === undefined ? [shared] : [shared, personal]) {
      const entry = this.#entries.get(key);
      if (!entry) continue;
      const { page, group, recordsExpire } = entry;
      const usableUntil = Math.min(Math.min(group.outdatedAt, page.expires) + staleTime, recordsExpire);
      if (now < usableUntil) return merged(page, { expires: now });
    }
    return undefined;
  }

  /** Renders a page and stores it. Concurrent requests for the same page share one rendering. */
  async fill(key: PageKey, generation: number, render: () => Promise<RenderedPage>): Promise<UnfinishedPage> {
    for (let running = this.#pending.get(key.shared); running; running = this.#pending.get(key.shared)) {
      // What fails for one visitor who is logged in need not fail for the next.
      const other = await (key.personal === undefined ? running.rendering : running.rendering.catch(() => undefined));
      if (other?.key === undefined || (other.key !== key.shared && other.key !== key.personal)) break;
      const isRecentEnough = running.generation >= generation;
      if (isRecentEnough || !this.changes.hasChanged(other.dependencies, running.generation)) return other.page;
    }

    this.options.onMiss?.();
    const pending = { rendering: this.#fetchOrRender(key, generation, render), generation };
    this.#pending.set(key.shared, pending);
    try {
      const rendered = await pending.rendering;
      this.#keep(rendered, generation);
      return rendered.page;
    } finally {
      if (this.#pending.get(key.shared) === pending) this.#pending.delete(key.shared);
    }
  }

  /** Whether this is the up-to-date page that all visitors with this key share. */
  isCurrent({ shared }: PageKey, page: UnfinishedPage): boolean {
    const entry = this.#entries.peek(shared);
    return entry?.page === page && isUpToDate(entry);
  }

  flush(): void {
    this.#entries.clear();
    this.#pending.clear();
  }

  /** Each page that a change has outdated is rendered again when it is requested. */
  #outdate(): void {
    for (const [name, group] of this.#groups) {
      if (!this.changes.hasChanged(group.dependencies, this.generation - 1)) continue;
      group.outdatedAt = Date.now();
      this.#groups.delete(name);
    }
  }

  #keep({ key, page, dependencies, recordsExpire }: RenderedPage, generation: number): void {
    if (key === undefined || page.expires <= Date.now() || this.changes.hasChanged(dependencies, generation)) return;
    this.#entries.set(key, { page, recordsExpire, group: this.#groupOf(dependencies) });
  }

  #groupOf(dependencies: DataDependencies): PageGroup {
    const name = dependencies.join(' ');
    let group = this.#groups.get(name);
    if (!group) {
      group = { dependencies, outdatedAt: Number.POSITIVE_INFINITY };
      this.#groups.set(name, group);
      this.options.onDependencies?.(dependencies);
    }
    return group;
  }

  #usable(key: string | undefined): PageCacheEntry | undefined {
    const entry = key === undefined ? undefined : this.#entries.get(key);
    return entry && Date.now() < Math.min(entry.page.expires, entry.group.outdatedAt + GRACE_TIME) ? entry : undefined;
  }

  #isBusy({ shared }: PageKey): boolean {
    return this.#pending.has(shared) || this.#pending.size >= RENEWALS_AT_A_TIME;
  }

  async #fetchOrRender(key: PageKey, generation: number, render: () => Promise<RenderedPage>): Promise<RenderedPage> {
    const { shared } = this.options;
    if (!shared?.works) return render();
    const found = await shared.find(key);
    if (found) return found;
    const rendered = await render();
    if (!this.changes.hasChanged(rendered.dependencies, generation)) shared.keep(rendered);
    return rendered;
  }
}

function isUpToDate({ group }: PageCacheEntry): boolean {
  return group.outdatedAt === Number.POSITIVE_INFINITY;
}
