import { createHash } from 'node:crypto';
import { createReadStream, readFileSync, type Stats } from 'node:fs';
import { fileCache } from './file-cache.js';

/** Nix gives every file a time in 1970, buildpacks one in 1980, and npm one in 1985. */
const EARLIEST_REAL_TIME = Date.UTC(1990, 0);
/** Reading a larger file would keep its first visitor waiting. */
const MAX_HASHED_SIZE = 128 * 2 ** 20;
/** The disk's clock is coarse, so a file that has just changed may change again under the same time. */
const SETTLING_MILLISECONDS = 100;
const REMEMBERED_FILES = 10_000;

/** Whether the modification time tells one version of a file from the next. */
export function hasRealTime({ mtimeMs }: Stats): boolean {
  return mtimeMs >= EARLIEST_REAL_TIME;
}

/** A text that changes whenever a file is written or replaced. It differs from machine to machine. */
export function fingerprintOf({ ino, size, mtimeMs, ctimeMs }: Stats): string {
  return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
}

export function hashOf(content: Buffer | string): string {
  return createHash('sha1').update(content).digest('hex');
}

/** Hashes of files in hexadecimal. Each version of a file is read once. A huge file gets the hash of its fingerprint. */
export class ContentHashes {
  readonly #hashes = fileCache<string, string>(REMEMBERED_FILES);

  async get(file: string, stats: Stats): Promise<string> {
    const known = this.#known(file, stats);
    if (known) return known;
    const startedAt = Date.now();
    const hash = createHash('sha1');
    for await (const chunk of createReadStream(file)) hash.update(chunk);
    return this.#remember(file, stats, startedAt, hash.digest('hex'));
  }

  getSync(file: string, stats: Stats): string {
    return this.#known(file, stats) ?? this.#remember(file, stats, Date.now(), hashOf(readFileSync(file)));
  }

  #known(file: string, stats: Stats): string | undefined {
    return stats.size > MAX_HASHED_SIZE ? hashOf(fingerprintOf(stats)) : this.#hashes.get(keyOf(file, stats));
  }

  #remember(file: string, stats: Stats, readAt: number, hash: string): string {
    if (Math.abs(readAt - stats.ctimeMs) > SETTLING_MILLISECONDS) this.#hashes.set(keyOf(file, stats), hash);
    return hash;
  }
}

function keyOf(file: string, stats: Stats): string {
  return `${file} ${fingerprintOf(stats)}`;
}
