import { statSync } from 'node:fs';
import type { Awaitable } from '../../async/awaitable.js';
import type { Row } from '../../database/database.js';
import { fileCache } from '../../files/file-cache.js';
import { SourceImages } from '../../images/sources.js';
import type { Project } from '../../project/project.js';
import { fileRowOf } from './disk.js';
import { File } from './file.js';
import type { FolderLister } from './listed-folder.js';
import { FileType } from './resource.js';
import { Storage } from './storage.js';

const REMEMBERED_FILES = 5000;
/** The folders of packages are not listed. */
const NO_LISTING: FolderLister = { subfolders: () => [], inFolder: () => [] };

/** A file of a package as a file object. TYPO3 puts it into storage 0, under its public path. */
export class PackageFile extends File {
  readonly #path: string;
  readonly #url: string | undefined;

  constructor(storage: Storage, row: Row, metaData: Row, place: { path: string; url: string | undefined }) {
    super(storage, row, NO_LISTING, metaData);
    this.#path = place.path;
    this.#url = place.url;
  }

  override get publicUrl(): string | null {
    return this.#url ?? null;
  }

  override localPath(): string {
    return this.#path;
  }
}

/** The files of a project's packages. Each stays the same object until `flush()`. */
export class PackageFiles {
  readonly #files = fileCache<string, Awaitable<PackageFile>>(REMEMBERED_FILES);
  readonly #pictures = new SourceImages();
  readonly #storage: Storage;

  constructor(private readonly project: Project) {
    this.#storage = Storage.fallback(project);
  }

  /** The file that `EXT:key/…` names. This waits only the first time. */
  find(reference: string): Awaitable<PackageFile | undefined> {
    const known = this.#files.get(reference);
    if (known) return known;
    const { paths } = this.project;
    const path = paths.resolve(reference);
    if (path === undefined || !paths.isFile(path)) return undefined;
    const file = this.#describe(reference, path);
    this.#files.set(reference, file);
    file.then(
      (described) => this.#files.set(reference, described),
      () => this.#files.delete(reference),
    );
    return file;
  }

  flush(): void {
    this.#files.clear();
    this.#pictures.flush();
  }

  async #describe(reference: string, path: string): Promise<PackageFile> {
    const url = this.project.paths.publicUrl(reference);
    const row = await fileRowOf(this.#storage, url ? decodeURIComponent(url) : reference, statSync(path));
    const size = row.type === FileType.image ? await this.#pictures.find(path, Date.now()) : undefined;
    return new PackageFile(this.#storage, row, size ? { width: size.width, height: size.height } : {}, { path, url });
  }
}
