import { type Awaitable, andThen } from '../async/awaitable.js';
import type { Row, SqlValue } from '../database/database.js';
import { BOOKKEEPING_COLUMNS } from '../database/watching/bookkeeping.js';
import { toInt } from '../php/casts.js';
import { mapDefined } from '../php/lists.js';
import type { TableSchema } from '../project/schema/schema.js';
import type { SiteLanguage } from '../project/sites/site-language.js';
import { Files } from './files/files.js';
import { type LanguageAspect, languageAspectOf, usesOverlays } from './language.js';
import type { Page } from './pages/page.js';
import { Pages } from './pages/pages.js';
import { TypedRecord } from './record/record.js';
import { relatedRows } from './relations/relations.js';
import type { RequestReadCache } from './request-read-cache.js';
import type { Query } from './select/query.js';
import { Selection } from './select/selection.js';
import { asOverlay } from './select/translated-values.js';
import { readWholeTable } from './small-tables.js';
import { translateRows, translationsOf } from './translation.js';
import type { Visibility } from './visibility.js';

export interface FindOptions {
  /** Also finds rows that are hidden, out of their time or restricted. */
  readonly ignoreVisibility?: boolean;
  /** False gives the row as it is stored. */
  readonly translate?: boolean;
  /** The uids that will likely be asked for next, to be loaded with the same query. */
  readonly companions?: () => Iterable<number>;
}

/** The database as one visitor sees it at one moment, in one language. Deleted rows and drafts never show. */
export class Records {
  readonly pages: Pages;
  readonly files = new Files(this);
  readonly #inLanguages: Map<string, Records>;

  constructor(
    readonly reads: RequestReadCache,
    readonly language: LanguageAspect,
    inLanguages = new Map<string, Records>(),
  ) {
    this.pages = new Pages(reads, language);
    this.#inLanguages = inLanguages;
  }

  get visibility(): Visibility {
    return this.reads.visibility;
  }

  /** The next start or end time, in seconds, that touches what was read so far in any language. */
  get expires(): number | undefined {
    return Number.isFinite(this.visibility.expires) ? this.visibility.expires : undefined;
  }

  /** How many queries this request has made, and how many milliseconds they took. */
  get statistics(): { queries: number; milliseconds: number } {
    return { queries: this.reads.queryCount, milliseconds: this.reads.queryTime };
  }

  /** The same visitor and moment in another language. */
  withLanguage(language: LanguageAspect): Records {
    const key = `${language.id} ${language.contentId} ${language.overlayType} ${language.fallbackChain}`;
    const records = this.#inLanguages.get(key) ?? new Records(this.reads, language, this.#inLanguages);
    this.#inLanguages.set(key, records);
    return records;
  }

  /** The same in a language of a site. */
  inLanguage(language: SiteLanguage): Records {
    return this.withLanguage(languageAspectOf(language));
  }

  /** What is known of a table, if the database has it. */
  table(name: string): TableSchema | undefined {
    return this.reads.store.schema.table(name);
  }

  /** The same, but throws if it has not. */
  existingTable(name: string): TableSchema {
    const table = this.table(name);
    if (!table) throw new Error(`The database has no table "${name}"`);
    return table;
  }

  /** The visible rows that a query names, translated. */
  async select(table: string, query: Query = {}): Promise<Row[]> {
    const schema = this.existingTable(table);
    const rows = await new Selection(this.reads, this.language, schema, query).rows();
    if (query.translate === false) return rows;
    if (!query.translatedValues || !usesOverlays(this.language)) return this.translateAll(table, rows);
    const overlaid = rows.map((row) => asOverlay(schema, row, this.language));
    const shown = await this.#withFallbacks(table, overlaid);
    const selected = this.reads.selectedIn(table, this.language);
    if (!query.fields && !query.join) for (const row of shown) selected.set(toInt(row.uid), row);
    return shown;
  }

  /** Originals are among such rows only where the language falls back, and the next language of its chain may have them. */
  async #withFallbacks(table: string, rows: Row[]): Promise<Row[]> {
    if (!this.language.fallbackChain.some((id) => id > 0)) return rows;
    const untranslated = rows.filter((row) => row._LOCALIZED_UID === undefined);
    const fallbacks = new Map((await this.translateAll(table, untranslated)).map((row) => [row.uid, row]));
    return rows.map((row) => fallbacks.get(row.uid) ?? row);
  }

  /** How many visible rows a query names before translation. With `groupBy`, those of the first group. */
  async count(table: string, query: Query = {}): Promise<number> {
    const orderBy = query.groupBy && query.orderBy;
    const [row] = await this.select(table, { ...query, fields: 'COUNT(*) AS total', orderBy, translate: false });
    return toInt(row?.total);
  }

  /** Runs a statement as it is, with no regard to what is visible. */
  query(sql: string, parameters?: readonly SqlValue[]): Promise<Row[]> {
    return this.reads.query(sql, parameters);
  }

  /** A visible row, translated. */
  find(table: string, uid: number, options?: FindOptions): Awaitable<Row | undefined> {
    return andThen(this.findAll(table, [uid], options), ([row]) => row);
  }

  /** The visible rows with these uids, in this order, translated. */
  findAll(name: string, uids: readonly number[], options: FindOptions = {}): Awaitable<Row[]> {
    const table = this.table(name);
    if (!table) return [];
    return andThen(this.#stored(table, uids, options), (found) => {
      const rows = options.ignoreVisibility ? found : found.filter((row) => this.visibility.allows(table, row));
      return options.translate === false ? rows : this.translateAll(name, rows);
    });
  }

  /**
   * All visible rows of a small table, such as `sys_template`, as they are stored and in the order of `sorting`. They
   * are kept in memory, and stay the same objects until the table changes. A table that does not exist has none.
   */
  all(name: string): Awaitable<Row[]> {
    const table = this.table(name);
    if (!table) return [];
    const { reads } = this;
    reads.dependencies.add(name);
    // The rows in memory do not follow TYPO3's bookkeeping.
    const rows = BOOKKEEPING_COLUMNS.has(name)
      ? readWholeTable(table, reads)
      : reads.store.smallTables.rows(table, reads);
    return andThen(rows, (live) => {
      this.reads.noteRows(name, live);
      return live.filter((row) => this.visibility.allows(table, row));
    });
  }

  /** A row with its translation laid over it. Nothing if the language does not show it. */
  translate(table: string, row: Row): Awaitable<Row | undefined> {
    return andThen(this.translateAll(table, [row]), ([translated]) => translated);
  }

  translateAll(name: string, rows: readonly Row[]): Awaitable<Row[]> {
    const table = this.table(name);
    if (!table) return [...rows];
    if (name === 'pages') return this.#translatePages(rows as Page[]);
    const translated = translateRows(this.reads, table, rows, this.language);
    return andThen(translated, (results) => results.filter((row) => row !== undefined));
  }

  /** The published translations of a record in all languages, as they are stored. Access groups do not count. */
  translations(name: string, uid: number): Awaitable<Row[]> {
    const table = this.table(name);
    if (!table) return [];
    return name === 'pages' ? this.pages.translations(uid) : translationsOf(this.reads, table, uid);
  }

  /**
   * The visible records that a relation or category field of a row points to, translated and in their order. One query
   * serves all rows that were read together.
   */
  related(table: string, field: string, row: Row): Awaitable<Row[]> {
    const definition = this.existingTable(table).fields.get(field);
    if (!definition) throw new Error(`The schema does not describe the field "${field}" of "${table}"`);
    return andThen(relatedRows(this, table, field, definition, row), (targets) => targets.map((target) => target.row));
  }

  /** The rows of a table that this request has read so far, the latest first: the likely companions of a `Batch`. */
  readSoFar(table: string): Row[] {
    return this.reads.rowsOf(table);
  }

  /** A row as templates get it from the Record API, with typed fields and relations. */
  toRecord(table: string, row: Row): TypedRecord {
    return new TypedRecord(this, this.existingTable(table), row);
  }

  #translatePages(pages: readonly Page[]): Page[] {
    const translated = pages.map((page) => this.pages.translate(page));
    this.reads.noteRows('pages', translated);
    return translated;
  }

  #stored(table: TableSchema, uids: readonly number[], { companions }: FindOptions): Awaitable<Row[]> {
    if (table.name === 'pages') return mapDefined(uids, (uid) => this.pages.tree.get(uid));
    const found = this.reads.rowsBy(table, 'uid').getAll(uids, companions);
    return andThen(found, (lists) => mapDefined(lists, (rows) => rows?.[0]));
  }
}
