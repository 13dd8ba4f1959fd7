/** A cache that forgets everything when it is full, so that a hit costs no more than in a plain Map. */
export class BoundedMap<Key, Value> {
  readonly #entries = new Map<Key, Value>();

  constructor(private readonly capacity: number) {}

  /** The value under a key, made on first use. Undefined is remembered like any other value. */
  obtain(key: Key, make: (key: Key) => Value): Value {
    const known = this.#entries.get(key);
    if (known !== undefined || this.#entries.has(key)) return known as Value;
    const value = make(key);
    if (this.#entries.size >= this.capacity) this.clear();
    this.#entries.set(key, value);
    return value;
  }

  clear(): void {
    this.#entries.clear();
  }
}
