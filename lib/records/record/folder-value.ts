import { type Awaitable, andThen } from '../../async/awaitable.js';
import type { File } from '../files/file.js';
import type { Files } from '../files/files.js';
import { Folder } from '../files/folder.js';

/** The value of a folder field: a folder whose content a template can list. */
export class FolderValue extends Folder {
  readonly #files: Files;

  constructor({ storage, identifier }: Folder, files: Files) {
    super(storage, identifier);
    this.#files = files;
  }

  get files(): Awaitable<File[]> {
    return this.#files.inFolder(this);
  }

  get fileCount(): Awaitable<number> {
    return andThen(this.files, (files) => files.length);
  }

  get subfolders(): Awaitable<FolderValue[]> {
    return andThen(this.#files.subfolders(this), (all) => all.map((folder) => new FolderValue(folder, this.#files)));
  }
}
