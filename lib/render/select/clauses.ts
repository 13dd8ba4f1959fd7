import { trim } from '../../php/strings.js';
import type { TableSchema } from '../../project/schema/schema.js';
import type { Records } from '../../records/records.js';
import { quotePath } from '../../records/sql.js';
import { Markers } from './markers.js';

const QUOTED_NAME = /\{#([^{}]+)\}/g;
const LEADING_OPERATOR = /^(?:(?:AND|OR)\b\s*)+/i;
const LEADING_KEYWORDS = /^(?:ORDER|GROUP)\s*BY\s+/i;
const DIRECTION = /\s(ASC|DESC)$/i;
/** Function calls that are safe even if a visitor supplies their arguments. */
const HARMLESS_CALL = /^(?:RAND|FIELD)\([\w\s,.]*\)$/i;
const ALL_COLUMNS = /(?:^|[,.])\s*\*\s*(?:,|$)/;
const AGGREGATE = /(?:count|max|min|avg|sum)\([^)]|distinct/i;

/**
 * SQL that a project has written for a table, with MySQL's escapes, which is how markers and drivers read it. In a
 * project on TYPO3's own SQLite file, a backslash is a character like any other.
 */
export function projectSql(text: string, table: string, records: Records): string {
  return records.reads.store.database.dialectOf(table) === 'sqlite' ? text.replaceAll('\\', '\\\\') : text;
}

/** SQL from TypoScript, with `{#name}` quoted and the markers filled in. */
export function rawSql(text: string, markers: Markers): string {
  return markers.intoSql(text.replace(QUOTED_NAME, (_match, name: string) => quotePath(name)));
}

/** A condition without the leading `AND` that TypoScript often has. */
export function conditionSql(text: string, markers = Markers.none): string {
  return rawSql(trim(text).replace(LEADING_OPERATOR, ''), markers);
}

export function whereClause(text: string, markers: Markers): string {
  return text === '0' ? '' : conditionSql(text, markers);
}

/** `selectFields`, with the columns that translation needs added to a list of plain columns. */
export function fieldsClause(text: string, table: TableSchema | undefined, markers: Markers): string {
  const sql = rawSql(text, markers);
  if (sql === '' || !table || ALL_COLUMNS.test(sql) || AGGREGATE.test(sql)) return sql;
  const listed = text.split(',').map((field) => field.trim().replace(`${table.name}.`, ''));
  const needed = ['uid', 'pid', table.isTranslatable && table.roles.language, table.hasWorkspaces && 't3ver_state'];
  const missing = needed.flatMap((column) =>
    column && table.columns.has(column) && !listed.includes(column) ? column : [],
  );
  return [sql, ...missing.map((column) => quotePath(`${table.name}.${column}`))].join(', ');
}

/**
 * `orderBy` or `groupBy`. Sites fill these from the request, relying on TYPO3 to quote each term as a column name. So
 * an expression only counts as SQL if it is written literally in the TypoScript.
 */
export function termsClause(text: string, isSpelledOut: boolean, markers: Markers): string {
  if (text === '' || text === '0') return '';
  const terms = splitTerms(text.replace(LEADING_KEYWORDS, '')).flatMap((term) =>
    isSpelledOut && term.includes('(') ? rawSql(term, markers) : splitTerms(markers.intoText(term)).map(safeTerm),
  );
  return terms.join(', ');
}

function safeTerm(term: string): string {
  const direction = DIRECTION.exec(term)?.[0] ?? '';
  const subject = term.slice(0, term.length - direction.length).trim();
  if (HARMLESS_CALL.test(subject)) return subject + direction;
  return quotePath(subject.replace(QUOTED_NAME, '$1').replaceAll('`', '')) + direction;
}

/** Splits at the commas outside parentheses. */
function splitTerms(text: string): string[] {
  const terms: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: character, index } of `${text},`.matchAll(/[(),]/g)) {
    if (character !== ',') depth += character === '(' ? 1 : -1;
    else if (depth <= 0 || index === text.length) {
      terms.push(text.slice(start, index).trim());
      start = index + 1;
    }
  }
  return terms.filter((term) => term !== '');
}
