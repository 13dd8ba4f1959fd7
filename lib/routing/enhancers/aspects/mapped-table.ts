import { type Awaitable, andThen } from '../../../async/awaitable.js';
import type { Row } from '../../../database/database.js';
import { quoteName } from '../../../database/quote.js';
import { isInteger, toInt } from '../../../php/casts.js';
import type { TableSchema } from '../../../project/schema/schema.js';
import { ALL_LANGUAGES, type LanguageAspect, languageAspectOf } from '../../../records/language.js';
import type { Records } from '../../../records/records.js';
import { allOf, isAmong, liveCondition } from '../../../records/sql.js';
import { translateRows } from '../../../records/translation.js';
import type { EnhancerScope } from './aspect.js';

type ColumnValues = readonly (readonly [column: string, value: string])[];

/**
 * The records that a mapper writes into paths. Access-restricted ones are included, since the page decides whether to
 * show them.
 */
export class MappedTable {
  readonly #language: LanguageAspect;
  /** In order of preference. */
  readonly #languageIds: readonly number[];

  constructor(
    private readonly name: string,
    private readonly scope: EnhancerScope,
  ) {
    this.#language = languageAspectOf(scope.language);
    this.#languageIds = [ALL_LANGUAGES, this.#language.id, ...this.#language.fallbackChain];
  }

  /** The published record with a uid, translated. */
  find(uid: string, records: Records): Awaitable<Row | undefined> {
    const table = records.table(this.name);
    if (!table || !isInteger(uid)) return undefined;
    const selected = this.#language.id > 0 && records.reads.selectedIn(this.name, this.#language).get(toInt(uid));
    if (selected) return selected;
    const originalOf = (row: Row): number => toInt(row[table.roles.translationParent ?? '']) || toInt(row.uid);
    const companions = (): number[] => records.reads.rowsOf(this.name).map(originalOf);
    const stored = records.find(this.name, toInt(uid), { ignoreVisibility: true, translate: false, companions });
    return andThen(stored, (row) => {
      if (!row || !records.visibility.isPublished(table, row)) return undefined;
      return this.#language.id === 0 ? row : this.#translate(row, table, records);
    });
  }

  /** The uid of the published record with these values. For a translation, it is the uid of the original. */
  uidWith(values: ColumnValues, records: Records): Awaitable<string | undefined> {
    const table = records.table(this.name);
    if (!table || values.length === 0 || !values.every(([column]) => table.columns.has(column))) return undefined;
    const conditions = values.map(([column, value]) => conditionOn(column, value, table));
    const where = allOf([...conditions, liveCondition(table)]);
    const sql = `SELECT ${decidingColumnsOf(table)} FROM ${quoteName(this.name)} WHERE ${where} ORDER BY uid`;
    const isSiteBound = values.some(([column]) => table.fields.get(column)?.eval?.includes('uniqueInSite'));
    return andThen(records.reads.lookUp(this.name, sql, parametersOf(values)), (rows) => {
      const found = rows.filter(
        (row) => records.visibility.isPublished(table, row) && (!isSiteBound || this.#isInSite(row, records)),
      );
      const uid = this.#bestOf(found, table, values);
      return uid === undefined ? undefined : String(uid);
    });
  }

  #translate(row: Row, table: TableSchema, records: Records): Awaitable<Row | undefined> {
    const isOtherLanguage = this.#language.id !== records.language.id && this.name !== 'pages';
    if (!isOtherLanguage) return records.withLanguage(this.#language).translate(this.name, row);
    // Such a link is one of a language menu or of the hreflang tags, so those to the other languages follow.
    return andThen(translateRows(records.reads, table, [row], this.#language, true), ([translated]) => translated);
  }

  #isInSite(row: Row, { pages }: Records): boolean {
    return this.scope.sites.siteOf(toInt(row.pid), pages.tree) === this.scope.site;
  }

  #bestOf(rows: readonly Row[], { roles }: TableSchema, values: ColumnValues): unknown {
    const { language, translationParent } = roles;
    if (!language || !translationParent) return rows[0]?.uid;
    const inLanguages = this.#languageIds.flatMap((id) => rows.filter((row) => toInt(row[language]) === id));
    const [best] = values.some(([column]) => column === 'uid') ? [...inLanguages, ...rows] : inLanguages;
    return best && (toInt(best[translationParent]) || best.uid);
  }
}

/** The columns needed to choose among matching rows. Only these are read, since the rows are kept in memory. */
function decidingColumnsOf({ roles, columns }: TableSchema): string {
  const wanted = ['uid', 'pid', roles.hidden, roles.startTime, roles.endTime, roles.language, roles.translationParent];
  return wanted.flatMap((column) => (column && columns.has(column) ? quoteName(column) : [])).join(', ');
}

/** A uid in a path is always the original's, even when the other values come from a translation. */
function conditionOn(column: string, value: string, { roles }: TableSchema): string {
  if (column !== 'uid') return `${quoteName(column)} = ?`;
  const columns = [column, roles.translationParent ?? column];
  const uids = toInt(value) > 0 ? [toInt(value)] : [];
  return `(${columns.map((name) => isAmong(name, uids)).join(' OR ')})`;
}

function parametersOf(values: ColumnValues): string[] {
  return values.filter(([column]) => column !== 'uid').map(([, value]) => value);
}
