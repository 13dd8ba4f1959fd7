import { posix } from 'node:path';
import { normalIdentifier, type Storage } from './storage.js';

/** A folder in a storage. */
export class Folder {
  /** The path inside the storage, with a slash at both ends. */
  readonly identifier: string;

  constructor(
    readonly storage: Storage,
    identifier: string,
  ) {
    this.identifier = normalIdentifier(`${identifier}/`);
  }

  get name(): string {
    return posix.basename(this.identifier);
  }

  get readablePath(): string {
    return this.identifier;
  }

  get combinedIdentifier(): string {
    return `${this.storage.uid}:${this.identifier}`;
  }

  get publicUrl(): string | null {
    return this.storage.urlOf(this.identifier) ?? null;
  }

  get parentFolder(): Folder {
    return new Folder(this.storage, posix.dirname(this.identifier));
  }
}
