import { type ArrayKey, arrayKey, type PhpArray } from '../arrays.js';

/** Fills an array as PHP does: an item without a key comes after the highest integer key. */
export class ArrayBuilder {
  readonly #items = new Map<ArrayKey, unknown>();
  #nextIndex = 0;
  #isList = true;
  #hasIntegerKeys = false;

  append(value: unknown): void {
    this.set(this.#nextIndex, value);
  }

  set(name: ArrayKey, value: unknown): void {
    const key = arrayKey(name);
    if (key !== this.#items.size && !this.#items.has(key)) this.#isList = false;
    this.#items.set(key, value);
    if (typeof key === 'string') return;
    this.#hasIntegerKeys = true;
    this.#nextIndex = Math.max(this.#nextIndex, key + 1);
  }

  finish(): PhpArray {
    if (this.#isList) return [...this.#items.values()];
    return this.#hasIntegerKeys ? this.#items : Object.fromEntries(this.#items);
  }
}
