import { LRUCache } from 'lru-cache';
import type { Draft } from '../draft.js';
import { bytesOf } from '../stored-body.js';

/** What an entry takes beside its body: key, headers and bookkeeping. */
const ENTRY_OVERHEAD = 2048;
/** Room for the compressed copies beside the bytes, or for two bytes a character. */
const SIZE_FACTOR = 2;

/** Where a page is kept: for all visitors in the same groups, or, if it asked who the visitor is, for that one. */
export interface PageKey {
  readonly shared: string;
  readonly personal: string | undefined;
}

export interface Rendered {
  readonly draft: Draft;
  /** The key that the draft is good for. Undefined if it is good for its own request alone. */
  readonly key: string | undefined;
}

/** Rendered pages in memory, within a bound. */
export class PageCache {
  readonly #drafts: LRUCache<string, Draft>;
  #running = new Map<string, Promise<Rendered>>();

  constructor(maxBytes: number) {
    this.#drafts = new LRUCache({ maxSize: maxBytes, sizeCalculation: sizeOf });
  }

  find({ shared, personal }: PageKey): Draft | undefined {
    const draft = this.#drafts.get(shared) ?? (personal === undefined ? undefined : this.#drafts.get(personal));
    return draft && draft.expires > Date.now() ? draft : undefined;
  }

  /** Renders a page and keeps it. Requests that come meanwhile wait for that, rather than render it too. */
  async fill(key: PageKey, render: () => Promise<Rendered>): Promise<Draft> {
    const running = this.#running.get(key.shared);
    const other = running && (await running);
    if (other?.key !== undefined && (other.key === key.shared || other.key === key.personal)) return other.draft;
    return (await this.#renderAndKeep(key, render)).draft;
  }

  flush(): void {
    this.#drafts.clear();
    this.#running = new Map();
  }

  async #renderAndKeep({ shared }: PageKey, render: () => Promise<Rendered>): Promise<Rendered> {
    const running = this.#running;
    const rendering = render();
    running.set(shared, rendering);
    try {
      const rendered = await rendering;
      // After a flush, a page that was under way may hold what has just changed.
      if (rendered.key !== undefined && running === this.#running) this.#drafts.set(rendered.key, rendered.draft);
      return rendered;
    } finally {
      if (running.get(shared) === rendering) running.delete(shared);
    }
  }
}

function sizeOf(draft: Draft, key: string): number {
  if ('body' in draft) return ENTRY_OVERHEAD + key.length + bytesOf(draft.body).length * SIZE_FACTOR;
  return ENTRY_OVERHEAD * (1 + draft.uncachedParts.size) + key.length + draft.markup.length * SIZE_FACTOR;
}
