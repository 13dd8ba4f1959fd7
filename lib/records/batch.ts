import type { Awaitable } from '../async/awaitable.js';

/** Keeps a statement short, and a page from loading the relations of far more rows than it shows. */
const MAXIMUM_COMPANIONS = 2000;

/**
 * Values by uid. When one is missing it is loaded together with its companions, the uids that will likely be asked
 * for next, so that a loop over many records costs one query. What has been loaded is returned synchronously.
 */
export class Batch<T> {
  readonly #values = new Map<number, T | undefined>();
  readonly #pending = new Map<number, Promise<void>>();

  constructor(private readonly load: (uids: number[]) => Promise<ReadonlyMap<number, T>>) {}

  get(uid: number, companions?: () => Iterable<number>): Awaitable<T | undefined> {
    if (this.#values.has(uid)) return this.#values.get(uid);
    return this.#fetch([uid], companions).then(() => this.#values.get(uid));
  }

  /** The value for each of these uids. */
  getAll(uids: readonly number[], companions?: () => Iterable<number>): Awaitable<(T | undefined)[]> {
    const read = (): (T | undefined)[] => uids.map((uid) => this.#values.get(uid));
    return uids.every((uid) => this.#values.has(uid)) ? read() : this.#fetch(uids, companions).then(read);
  }

  /** Takes a value that another query has brought. */
  put(uid: number, value: T): void {
    this.#values.set(uid, value);
  }

  *loaded(): Iterable<T> {
    for (const value of this.#values.values()) if (value !== undefined) yield value;
  }

  #fetch(wanted: readonly number[], companions?: () => Iterable<number>): Promise<unknown> {
    const uids = new Set(wanted.filter((uid) => this.#isUnknown(uid)));
    if (uids.size > 0) {
      const limit = uids.size + MAXIMUM_COMPANIONS;
      for (const uid of companions?.() ?? []) {
        if (this.#isUnknown(uid) && uids.add(uid).size >= limit) break;
      }
      const loading = this.#store([...uids]);
      for (const uid of uids) this.#pending.set(uid, loading);
    }
    const loadings = wanted.map((uid) => this.#pending.get(uid));
    return (loadings.length === 1 && loadings[0]) || Promise.all(new Set(loadings));
  }

  async #store(uids: number[]): Promise<void> {
    const values = await this.load(uids);
    for (const uid of uids) this.#values.set(uid, values.get(uid));
  }

  #isUnknown(uid: number): boolean {
    return !this.#pending.has(uid) && !this.#values.has(uid);
  }
}
