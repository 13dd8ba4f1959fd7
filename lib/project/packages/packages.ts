/** A TYPO3 extension that the project uses. */
export interface Package {
  /** The extension key, as in `EXT:key/`. */
  readonly key: string;
  readonly composerName: string;
  /** The absolute path of its folder. Undefined when the project requires the package but does not hold it. */
  readonly path: string | undefined;
}

/** The packages of a project, each after those that it depends on. */
export class Packages {
  readonly #byName = new Map<string, Package>();

  constructor(readonly list: readonly Package[]) {
    for (const entry of list) this.#byName.set(entry.key, entry).set(entry.composerName, entry);
  }

  /** A package by its extension key or its Composer name. */
  get(name: string): Package | undefined {
    return this.#byName.get(name);
  }

  /** Whether the project uses a package, named by extension key or Composer name. It need not hold its files. */
  requires(name: string): boolean {
    return this.#byName.has(name);
  }
}
