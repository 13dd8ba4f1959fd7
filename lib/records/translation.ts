import { type Awaitable, andThen } from '../async/awaitable.js';
import type { Row } from '../database/database.js';
import { toInt } from '../php/casts.js';
import { merged } from '../php/merged.js';
import type { TableSchema } from '../project/schema/schema.js';
import { ALL_LANGUAGES, type LanguageAspect, usesOverlays } from './language.js';
import type { RequestReadCache } from './request-read-cache.js';
import { isAmong } from './sql.js';

/**
 * Lays their translations over rows. A row that the language does not show gives `undefined` in its place.
 * @param readsAllLanguages Lets one query serve every language, where the others will be asked for next.
 */
export function translateRows(
  reads: RequestReadCache,
  table: TableSchema,
  rows: readonly Row[],
  language: LanguageAspect,
  readsAllLanguages = false,
): Awaitable<readonly (Row | undefined)[]> {
  const { language: languageColumn, translationParent } = table.roles;
  if (!languageColumn || !translationParent || !usesOverlays(language)) return rows;
  const languageIds = translationLanguages(language);
  const batch = reads.rowsBy(table, translationParent, readsAllLanguages ? '' : isAmong(languageColumn, languageIds));
  const counts = (translation: Row): boolean =>
    languageIds.includes(languageOf(table, translation)) && reads.visibility.allows(table, translation);
  const originals = rows.filter((row) => isOriginal(table, row));
  const uids = originals.map((row) => toInt(row.uid));
  return andThen(
    batch.getAll(uids, () => originalsSoFar(reads, table)),
    (found) => {
      const translations = new Map(originals.map((row, index) => [row, found[index]]));
      return rows.map((row) => {
        const translated = overlay(table, row, translations.get(row)?.filter(counts) ?? [], language);
        return translated ?? (isShownUntranslated(table, row, language) ? row : undefined);
      });
    },
  );
}

/** The published translations of a record in all languages, as they are stored, whoever may see them. */
export function translationsOf(reads: RequestReadCache, table: TableSchema, uid: number): Awaitable<Row[]> {
  const { translationParent } = table.roles;
  if (!translationParent || uid <= 0) return [];
  const found = reads.rowsBy(table, translationParent).get(uid, () => originalsSoFar(reads, table));
  return andThen(found, (rows = []) => rows.filter((row) => reads.visibility.isPublished(table, row)));
}

function* originalsSoFar(reads: RequestReadCache, table: TableSchema): Iterable<number> {
  for (const row of reads.rowsOf(table.name)) if (isOriginal(table, row)) yield toInt(row.uid);
}

/** The row with the best of these translations laid over it, if one fits. It keeps its uid, its pid and its columns. */
export function overlay(
  { roles }: TableSchema,
  row: Row,
  translations: readonly Row[],
  language: LanguageAspect,
): Row | undefined {
  if (translations.length === 0) return undefined;
  for (const id of translationLanguages(language)) {
    const translation = translations.find((other) => other[roles.language ?? ''] === id && other.pid === row.pid);
    if (!translation) continue;
    const overlaid: Row = merged(row, {
      _LOCALIZED_UID: translation.uid,
      _REQUESTED_OVERLAY_LANGUAGE: language.contentId,
    });
    for (const column in row) {
      if (column !== 'uid' && column !== 'pid' && column in translation) overlaid[column] = translation[column];
    }
    return overlaid;
  }
  return undefined;
}

function translationLanguages({ contentId, fallbackChain }: LanguageAspect): number[] {
  return [contentId, ...fallbackChain].filter((id) => id > 0);
}

/** Sums and other rows that are no record of a page are never translated. */
function isRecord(table: TableSchema, row: Row): boolean {
  return toInt(row.uid) > 0 && (toInt(row.pid) > 0 || table.allowsRootLevel);
}

function languageOf({ roles }: TableSchema, row: Row): number {
  return toInt(row[roles.language ?? '']);
}

function isOriginal(table: TableSchema, row: Row): boolean {
  return isRecord(table, row) && languageOf(table, row) === 0;
}

function isShownUntranslated(table: TableSchema, row: Row, { overlayType, contentId }: LanguageAspect): boolean {
  const own = languageOf(table, row);
  return overlayType === 'mixed' || own === ALL_LANGUAGES || own === contentId || !isRecord(table, row);
}
