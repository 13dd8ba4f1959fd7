import { statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import type { Awaitable } from '../async/awaitable.js';
import { ContentHashes, hasRealTime } from '../files/content-hash.js';
import { fileCache } from '../files/file-cache.js';
import { decodeText } from '../text/decode.js';
import { messageOf } from '../text/logger.js';
import { type Size, sameSize } from './geometry.js';
import { type FileVersion, READABLE_EXTENSIONS } from './recipe.js';
import { storedSize } from './stored-size.js';
import { svgSize } from './svg.js';

/** A picture file. It stays the same object for as long as the file does not change. */
export interface SourceImage extends Size {
  readonly file: FileVersion;
  readonly extension: string;
  /** The size in its metadata, where that may not be the real one. */
  readonly indexed?: Size | undefined;
  /** Why nothing can be made from it. */
  readonly fault?: string;
}

/** The size in a file's metadata. It counts while the file has this many bytes. */
export interface KnownSize extends Size {
  readonly bytes: number;
}

interface SourceImageEntry {
  readonly version: string;
  source: Awaitable<SourceImage>;
  checkedAt: number;
}

const REMEMBERED_FILES = 20_000;
const RECHECK_MILLISECONDS = 2000;
const MISSING = 'missing';

/** The sizes and versions of picture files. A file is checked again at most every two seconds. */
export class SourceImages {
  readonly #entries = fileCache<string, SourceImageEntry>(REMEMBERED_FILES);
  readonly #hashes = new ContentHashes();

  /** `now` is in milliseconds. This waits only when the header of a file must be read. */
  find(path: string, now: number, known?: KnownSize): Awaitable<SourceImage> {
    // Files that lie on another server have no path to tell them apart.
    if (path === '') return describe({ path, version: MISSING }, 0, known);
    const entry = this.#entries.get(path);
    if (entry && now - entry.checkedAt < RECHECK_MILLISECONDS) return entry.source;
    const { version, bytes } = versionOf(path, this.#hashes);
    if (entry?.version === version) {
      entry.checkedAt = now;
      return entry.source;
    }
    const fresh: SourceImageEntry = { version, source: describe({ path, version }, bytes, known), checkedAt: now };
    if (fresh.source instanceof Promise) fresh.source.then((source) => Object.assign(fresh, { source }));
    this.#entries.set(path, fresh);
    return fresh.source;
  }

  flush(): void {
    this.#entries.clear();
  }
}

export function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase();
}

/** Whether a picture file is still in the state that a recipe names. */
export function isUnchanged({ path, version }: FileVersion): boolean {
  // A stored recipe may go by the time even where that is not real, and its address has to keep answering.
  return versionOf(path).version === version || versionOf(path, new ContentHashes()).version === version;
}

/** @param hashes With them, a file whose time a build has made up is known by its content. */
function versionOf(path: string, hashes?: ContentHashes): { version: string; bytes: number } {
  try {
    const stats = statSync(path);
    const change = hashes && !hasRealTime(stats) ? hashes.getSync(path, stats) : Math.trunc(stats.mtimeMs).toString(36);
    return { version: `${change}-${stats.size.toString(36)}`, bytes: stats.size };
  } catch {
    return { version: MISSING, bytes: 0 };
  }
}

function describe(file: FileVersion, bytes: number, known: KnownSize | undefined): Awaitable<SourceImage> {
  const source = { file, extension: extensionOf(file.path), width: known?.width ?? 0, height: known?.height ?? 0 };
  if (file.version === MISSING) return { ...source, fault: 'the file is missing' };
  if (!READABLE_EXTENSIONS.has(source.extension)) return { ...source, fault: 'this format cannot be read' };
  const indexed = known?.bytes === bytes && source.width > 0 && source.height > 0 ? known : undefined;
  if (indexed && sameSize(indexed, storedSize(file.path) ?? indexed)) return source;
  return measure(source).then(
    ({ width, height }) => ({ ...source, width, height, indexed }),
    (error) => ({ ...source, fault: messageOf(error) }),
  );
}

async function measure({ file, extension }: SourceImage): Promise<Size> {
  if (extension === 'svg') return svgSize(decodeText(await readFile(file.path)));
  const { readSize } = await import('./header.js');
  return readSize(file.path);
}
