/** The values that `register:name` reads. LOAD_REGISTER opens a new layer, and RESTORE_REGISTER drops it. */
export class Registers {
  #current: Map<string, unknown>;
  readonly #saved: Map<string, unknown>[] = [];

  constructor(values?: ReadonlyMap<string, unknown>) {
    this.#current = new Map(values);
  }

  get all(): ReadonlyMap<string, unknown> {
    return this.#current;
  }

  get(name: string): unknown {
    return this.#current.get(name);
  }

  set(name: string, value: unknown): void {
    this.#current.set(name, value);
  }

  save(): void {
    this.#saved.push(new Map(this.#current));
  }

  restore(): void {
    this.#current = this.#saved.pop() ?? new Map();
  }
}
