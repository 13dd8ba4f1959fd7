import { readdirSync, readFileSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { LRUCache } from 'lru-cache';
import { ContentHashes, hasRealTime } from '../files/content-hash.js';
import { fileCache } from '../files/file-cache.js';
import { quoteRegex } from '../php/regex.js';
import { decodeText } from '../text/decode.js';
import { ProjectError } from './problems.js';

const MEGABYTE = 1024 * 1024;
export const DEFAULT_FILE_SIZE = 32 * MEGABYTE;
const BEYOND_ASCII = /[^\0-\x7f]/;
const REMEMBERED_PATHS = 10_000;
const REMEMBERED_CHARACTERS = 16 * MEGABYTE;
/** Deep enough for any project, and an end to links that go in a circle. */
const FOLDER_DEPTH = 8;

interface DiskEntry {
  readonly kind: 'file' | 'folder' | 'missing';
  readonly size: number;
  readonly stats?: Stats;
  contentVersion?: number | undefined;
}

/** The file system, remembered so that a request needs no call to it. All paths are absolute. */
export class Disk {
  readonly #entries = fileCache<string, DiskEntry>(REMEMBERED_PATHS);
  readonly #listings = fileCache<string, string[]>(REMEMBERED_PATHS);
  readonly #texts = new LRUCache<string, string>({
    maxSize: REMEMBERED_CHARACTERS,
    sizeCalculation: (text) => text.length + 1,
  });

  constructor(private readonly fileSize = DEFAULT_FILE_SIZE) {}

  /** Whether a file or folder exists. */
  exists(path: string): boolean {
    return this.#entry(path).kind !== 'missing';
  }

  isFile(path: string): boolean {
    return this.#entry(path).kind === 'file';
  }

  isFolder(path: string): boolean {
    return this.#entry(path).kind === 'folder';
  }

  /**
   * What a file's URL carries so that browsers fetch it anew: the time of its last change in seconds. Where a build
   * gives every file the same time, it is a number of the same length that follows the content.
   */
  version(path: string): number | undefined {
    const entry = this.#entry(path);
    if (!entry.stats) return undefined;
    if (hasRealTime(entry.stats)) return Math.floor(entry.stats.mtimeMs / 1000);
    entry.contentVersion ??= contentVersionOf(path, entry.stats);
    return entry.contentVersion;
  }

  /** The text of a file, or undefined if there is none. */
  readText(path: string): string | undefined {
    const { kind, size } = this.#entry(path);
    if (kind !== 'file') return undefined;
    if (size > this.fileSize) {
      throw new ProjectError({ file: path, message: `is larger than ${this.fileSize} bytes (limits.fileSize)` });
    }
    return remember(this.#texts, path, () => decodeText(readFileSync(path)));
  }

  /** The names in a folder, sorted. */
  list(folder: string): readonly string[] {
    return this.isFolder(folder) ? remember(this.#listings, folder, () => readdirSync(folder).sort()) : [];
  }

  /** The files in a folder and its subfolders, by their paths from there, with `/` between the names. */
  filesBelow(folder: string, depth = FOLDER_DEPTH): string[] {
    return this.list(folder).flatMap((name) => {
      const path = join(folder, name);
      if (!this.isFolder(path)) return name;
      return depth === 0 ? [] : this.filesBelow(path, depth - 1).map((inner) => `${name}/${inner}`);
    });
  }

  /** A path with its accents as the disk has them: macOS may save `é` as `e` and a mark, and Linux tells the two apart. */
  spelled(path: string): string {
    if (!BEYOND_ASCII.test(path) || this.exists(path) || dirname(path) === path) return path;
    const folder = this.spelled(dirname(path));
    const name = basename(path);
    const saved = [name, name.normalize('NFC'), name.normalize('NFD')].find((form) => this.exists(join(folder, form)));
    return join(folder, saved ?? name, path.endsWith(sep) ? sep : '');
  }

  /** The paths that fit a pattern, in which `*` stands for any part of a name. */
  glob(pattern: string): string[] {
    const wildcard = pattern.indexOf('*');
    if (wildcard === -1) return this.exists(pattern) ? [pattern] : [];
    const start = pattern.lastIndexOf(sep, wildcard) + 1;
    const folder = pattern.slice(0, start);
    const [name = '', ...rest] = pattern.slice(start).split(sep);
    const fits = new RegExp(`^(?!\\.)${name.split('*').map(quoteRegex).join('.*')}$`);
    return this.list(folder).flatMap((entry) =>
      fits.test(entry) && !entry.includes('*') ? this.glob(join(folder, entry, ...rest)) : [],
    );
  }

  /** Looks at a file anew when it is next asked for, since we have just written it. */
  forget(path: string): void {
    this.#entries.delete(path);
    this.#texts.delete(path);
  }

  flush(): void {
    this.#entries.clear();
    this.#listings.clear();
    this.#texts.clear();
  }

  #entry(path: string): DiskEntry {
    return remember(this.#entries, path, () => {
      const stats = statsOf(path);
      if (stats?.isFile()) return { kind: 'file', size: stats.size, stats };
      return { kind: stats?.isDirectory() ? 'folder' : 'missing', size: 0 };
    });
  }
}

function remember<T extends NonNullable<unknown>>(cache: LRUCache<string, T>, key: string, find: () => T): T {
  const known = cache.get(key);
  if (known !== undefined) return known;
  const found = find();
  cache.set(key, found);
  return found;
}

/** Ten digits, as a time has. Undefined for a file that cannot be read. */
function contentVersionOf(path: string, stats: Stats): number | undefined {
  try {
    return 1e9 + Number.parseInt(new ContentHashes().getSync(path, stats).slice(0, 8), 16);
  } catch {
    return undefined;
  }
}

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // A name that is too long, or a file in the place of a folder.
    return undefined;
  }
}
