import { type Awaitable, andThen } from '../../async/awaitable.js';
import type { Row } from '../../database/database.js';
import { quoteValue } from '../../database/quote.js';
import { fileCache } from '../../files/file-cache.js';
import { SourceImages } from '../../images/sources.js';
import { toInt } from '../../php/casts.js';
import { groupBy } from '../../php/group-by.js';
import type { TableSchema } from '../../project/schema/schema.js';
import type { LanguageAspect } from '../language.js';
import type { RequestReadCache } from '../request-read-cache.js';
import { isAmong, liveCondition } from '../sql.js';
import { overlay } from '../translation.js';
import { describeFile, type FolderListing, listFolder, statOf } from './disk.js';
import { File } from './file.js';
import { Folder } from './folder.js';
import type { FolderLister } from './listed-folder.js';
import { FileType } from './resource.js';
import { hashOfIdentifier, type Storage } from './storage.js';
import type { Storages } from './storages.js';

const REMEMBERED_FILES = 10_000;
const REMEMBERED_LOOKUPS = 10_000;
/** Files can reach the disk without a trace in the database. */
const LOOKUP_MILLISECONDS = 5000;

export const STORAGES = 'sys_file_storage';
/** The tables that the index is made from. */
export const FILE_TABLES = [STORAGES, 'sys_file', 'sys_file_metadata'];

type FileReads = Pick<RequestReadCache, 'store' | 'query'>;

/** A row of `sys_file` with its metadata in all languages. */
export class IndexedFile {
  readonly #inLanguages = new Map<string, File>();

  constructor(
    private readonly store: FileReads['store'],
    private readonly storage: Storage,
    private readonly row: Row,
    private readonly metadata: readonly Row[] = [],
    private readonly metadataTable?: TableSchema,
  ) {}

  in(language: LanguageAspect): File {
    const key = `${language.contentId} ${language.fallbackChain}`;
    const file =
      this.#inLanguages.get(key) ??
      new File(this.storage, this.row, listerOf(this.store, language), this.#metadataIn(language));
    this.#inLanguages.set(key, file);
    return file;
  }

  #metadataIn(language: LanguageAspect): Row | undefined {
    const original = this.metadata.find((row) => toInt(row.sys_language_uid) <= 0);
    if (!original || !this.metadataTable || language.contentId <= 0) return original;
    return overlay(this.metadataTable, original, this.metadata, language) ?? original;
  }
}

/** The files that were asked for lately. All requests share it, and a change to a file replaces it with a new one. */
export class FileIndex {
  readonly #byUid = fileCache<number, IndexedFile>(REMEMBERED_FILES);
  /** The same files by storage and identifier, so that a path needs no query once its file is in memory. */
  readonly #byLocation = fileCache<string, IndexedFile>(REMEMBERED_FILES);
  readonly #pictures = new SourceImages();
  readonly #lookups = fileCache<string, { value: unknown }>(REMEMBERED_LOOKUPS, LOOKUP_MILLISECONDS);

  constructor(readonly storages: Storages) {}

  known(uid: number): IndexedFile | undefined {
    return this.#byUid.get(uid);
  }

  /** Files by uid. Only those that are not in memory are asked for. */
  async load(uids: readonly number[], reads: FileReads): Promise<Map<number, IndexedFile>> {
    const files = new Map<number, IndexedFile>();
    for (const uid of uids) {
      const file = this.known(uid);
      if (file) files.set(uid, file);
    }
    const unknown = uids.filter((uid) => !files.has(uid));
    if (unknown.length === 0 || !reads.store.schema.table('sys_file')) return files;
    const table = reads.store.schema.table('sys_file_metadata');
    const [rows, metadata] = await Promise.all([
      reads.query(`SELECT * FROM sys_file WHERE ${isAmong('uid', unknown)}`),
      table && reads.query(`SELECT * FROM ${table.name} WHERE ${isAmong('file', unknown)} AND ${liveCondition(table)}`),
    ]);
    const metadataByFile = groupBy(metadata ?? [], (row) => row.file);
    for (const row of rows) {
      const storage = this.storages.get(toInt(row.storage));
      if (!storage) continue;
      const file = new IndexedFile(reads.store, storage, row, metadataByFile.get(row.uid), table);
      files.set(toInt(row.uid), file);
      this.#byUid.set(toInt(row.uid), file);
      this.#byLocation.set(`${storage.uid}:${row.identifier}`, file);
    }
    return files;
  }

  fileAt(reference: string, reads: FileReads): Awaitable<IndexedFile | undefined> {
    return this.#remember(`file ${reference}`, () => {
      const location = this.storages.locate(reference);
      if (!location) return undefined;
      const { storage, identifier } = location;
      const known = this.#byLocation.get(`${storage.uid}:${identifier}`);
      return known ?? this.#identify(storage, [identifier], reads).then(([file]) => file);
    });
  }

  folderAt(reference: string): Awaitable<Folder | undefined> {
    return this.#remember(`folder ${reference}`, async () => {
      const location = this.storages.locate(reference);
      const stats = location && (await statOf(location.storage, location.identifier));
      return location && stats?.isDirectory() ? new Folder(location.storage, location.identifier) : undefined;
    });
  }

  listing(folder: Folder): Awaitable<FolderListing> {
    return this.#remember(`listing ${folder.combinedIdentifier}`, () => listFolder(folder));
  }

  /** The files with these identifiers, remembered under a name. */
  filesAt(name: string, storage: Storage, identifiers: readonly string[], reads: FileReads): Awaitable<IndexedFile[]> {
    return this.#remember(`files ${name}`, () => this.#identify(storage, identifiers, reads));
  }

  async #identify(storage: Storage, identifiers: readonly string[], reads: FileReads): Promise<IndexedFile[]> {
    if (identifiers.length === 0) return [];
    // Only the hash has an index. A storage that ignores case hashes the identifier in lower case.
    const hashes = identifiers.flatMap((identifier) => [identifier, identifier.toLowerCase()]).map(quotedHash);
    const sql = `SELECT uid, identifier FROM sys_file WHERE storage = ? AND identifier_hash IN (${hashes})`;
    const rows = reads.store.schema.table('sys_file') ? await reads.query(sql, [storage.uid]) : [];
    const uids = new Map(rows.map((row) => [row.identifier, toInt(row.uid)]));
    const indexed = await this.load([...uids.values()], reads);
    const files = identifiers.map(
      (identifier) => indexed.get(uids.get(identifier) ?? 0) ?? this.#fromDisk(storage, identifier, reads),
    );
    return (await Promise.all(files)).filter((file) => file !== undefined);
  }

  async #fromDisk(storage: Storage, identifier: string, { store }: FileReads): Promise<IndexedFile | undefined> {
    const row = await describeFile(storage, identifier);
    if (!row) return undefined;
    const size =
      row.type === FileType.image && (await this.#pictures.find(storage.pathOf(identifier) ?? '', Date.now()));
    const file = new IndexedFile(store, storage, row, size ? [{ width: size.width, height: size.height }] : []);
    this.#byLocation.set(`${storage.uid}:${identifier}`, file, { ttl: LOOKUP_MILLISECONDS });
    return file;
  }

  #remember<T>(key: string, load: () => Awaitable<T>): Awaitable<T> {
    const known = this.#lookups.get(key);
    if (known) return known.value as T;
    return andThen(load(), (value) => {
      this.#lookups.set(key, { value });
      return value;
    });
  }
}

/** Files outlive requests, so they list their folders without one. */
function listerOf(store: FileReads['store'], language: LanguageAspect): FolderLister {
  return {
    async subfolders(folder) {
      const { folders } = await store.files.listing(folder);
      return folders;
    },
    async inFolder(folder) {
      const reads: FileReads = { store, query: (sql, parameters) => store.query(sql, parameters) };
      const listing = await store.files.listing(folder);
      const found = await store.files.filesAt(`in ${folder.combinedIdentifier}`, folder.storage, listing.files, reads);
      return found.map((file) => file.in(language));
    },
  };
}

function quotedHash(identifier: string): string {
  return quoteValue(hashOfIdentifier(identifier));
}
