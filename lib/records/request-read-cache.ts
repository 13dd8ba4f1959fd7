import type { Awaitable } from '../async/awaitable.js';
import type { Row, SqlValue } from '../database/database.js';
import { toInt } from '../php/casts.js';
import { groupBy } from '../php/group-by.js';
import type { TableSchema } from '../project/schema/schema.js';
import { Batch } from './batch.js';
import type { DataDependencies } from './change-log.js';
import { DependencyTracker } from './dependency-tracker.js';
import type { LanguageAspect } from './language.js';
import { allOf, isAmong, liveCondition, quotePath } from './sql.js';
import type { Store } from './store.js';
import type { Visibility } from './visibility.js';

/** What one request has read from the database, in whatever language. */
export class RequestReadCache {
  queryCount = 0;
  /** The milliseconds spent waiting for the database. */
  queryTime = 0;
  readonly dependencies: DependencyTracker;
  readonly #rows = new Map<string, (readonly Row[])[]>();
  readonly #selected = new Map<string, Map<number, Row>>();
  readonly #batches = new Map<string, Batch<unknown>>();

  constructor(
    readonly store: Store,
    readonly visibility: Visibility,
  ) {
    this.dependencies = new DependencyTracker(store.changes.generation);
  }

  /** The tables and bookkeeping columns that have been read so far. */
  listDependencies(): DataDependencies {
    return this.dependencies.list(this.store.statementSources);
  }

  async query(sql: string, parameters?: readonly SqlValue[], maxRows?: number): Promise<Row[]> {
    const startedAt = performance.now();
    this.queryCount++;
    this.dependencies.addStatement(sql);
    const rows = await this.store.query(sql, parameters, maxRows);
    this.queryTime += performance.now() - startedAt;
    if (this.store.tracksExpiry) this.dependencies.observe(rows, sql);
    return rows;
  }

  /** Runs a small statement on one table, whose result may be kept until that table changes. */
  lookUp(table: string, sql: string, parameters: readonly SqlValue[]): Awaitable<Row[]> {
    this.dependencies.add(table);
    return this.store.lookUps?.rows(table, sql, parameters, this) ?? this.query(sql, parameters);
  }

  /** Runs a statement that gives rows of one table, and notes them. */
  async fetch(table: string, sql: string, parameters?: readonly SqlValue[]): Promise<Row[]> {
    const rows = await this.query(sql, parameters);
    this.noteRows(table, rows);
    return rows;
  }

  /** Notes rows that are about to be rendered, so that their files and relations can be loaded together. */
  noteRows(table: string, rows: readonly Row[]): void {
    const lists = this.#rows.get(table);
    if (lists) lists.push(rows);
    else this.#rows.set(table, [rows]);
  }

  /** The rows of a table that were noted, the latest list first. */
  rowsOf(table: string): Row[] {
    const rows: Row[] = [];
    for (const list of this.#rows.get(table)?.toReversed() ?? []) for (const row of list) rows.push(row);
    return rows;
  }

  /** The rows that were selected by their translated values, by the uid of their original. They need no translating. */
  selectedIn(table: string, { contentId, fallbackChain }: LanguageAspect): Map<number, Row> {
    const key = `${table} ${contentId} ${fallbackChain}`;
    const rows = this.#selected.get(key) ?? new Map<number, Row>();
    this.#selected.set(key, rows);
    return rows;
  }

  /** The uids under which those rows own files and relations. */
  ownersOf(table: string): number[] {
    return this.rowsOf(table).map(ownerUid);
  }

  /** The one batch of this name, made when it is first asked for. */
  batch<T>(name: string, load: (uids: number[]) => Promise<ReadonlyMap<number, T>>): Batch<T> {
    const known = this.#batches.get(name);
    if (known) return known as Batch<T>;
    const batch = new Batch(load);
    this.#batches.set(name, batch);
    return batch;
  }

  /** The live rows of a table, by the uid that a column holds. */
  rowsBy(table: TableSchema, column: string, condition = ''): Batch<Row[]> {
    return this.batch(`${table.name}.${column} ${condition}`, async (uids) => {
      const where = allOf([isAmong(column, uids), condition, liveCondition(table)]);
      const rows = await this.fetch(table.name, `SELECT * FROM ${quotePath(table.name)} WHERE ${where}`);
      this.keepByUid(table, rows);
      return groupBy(rows, (row) => toInt(row[column]));
    });
  }

  /** Lets whole rows serve later look-ups by uid, such as those for the slugs in links. */
  keepByUid(table: TableSchema, rows: readonly Row[]): void {
    if (rows.length === 0) return;
    const byUid = this.rowsBy(table, 'uid');
    for (const row of rows) byUid.put(toInt(row.uid), [row]);
  }
}

/** A translated record has files and relations of its own, under the uid of the translation. */
export function ownerUid(row: Row): number {
  return toInt(row._LOCALIZED_UID ?? (row._computed as Row | undefined)?.localizedUid ?? row.uid);
}
