import type { Row } from '../../database/database.js';
import { toInt } from '../../php/casts.js';
import { merged } from '../../php/merged.js';
import type { TableSchema } from '../../project/schema/schema.js';
import { ALL_LANGUAGES, type LanguageAspect } from '../language.js';
import { accessCondition, allOf, quotePath, timeCondition } from '../sql.js';
import type { Visibility } from '../visibility.js';

/**
 * The condition that a row holds the values which a language shows for its record: a translation with a visible
 * original, or an original where the language falls back to it. Extbase selects by this rule.
 */
export function shownValuesCondition(table: TableSchema, language: LanguageAspect, visibility: Visibility): string {
  const { contentId, overlayType } = language;
  const languageIn = (alias: string): string => quotePath(`${alias}.${table.roles.language}`);
  const parentIn = (alias: string): string => quotePath(`${alias}.${table.roles.translationParent}`);
  const visibleRows = (column: string, condition: string): string => {
    const visible = [accessCondition(table, visibility.groups, 'other'), timeCondition(table, visibility.now, 'other')];
    return `(SELECT ${column} FROM ${quotePath(table.name)} other WHERE ${allOf([condition, ...visible])})`;
  };
  const [own, parent] = [languageIn(table.name), parentIn(table.name)];
  const originals = visibleRows('other.uid', `${languageIn('other')} = 0 AND ${parentIn('other')} = 0`);
  const choices = [`${own} = ${ALL_LANGUAGES}`, `${own} = ${contentId} AND ${parent} IN ${originals}`];
  if (overlayType === 'includeFloating') choices.push(`${own} = ${contentId} AND ${parent} = 0`);
  if (overlayType === 'mixed') {
    const translated = visibleRows(
      parentIn('other'),
      `${languageIn('other')} = ${contentId} AND ${parentIn('other')} > 0`,
    );
    choices.push(`${own} = 0 AND ${quotePath(`${table.name}.uid`)} NOT IN ${translated}`);
  }
  return `(${choices.map((choice) => `(${choice})`).join(' OR ')})`;
}

/** A translation in the form that it has when it is laid over its original: under that uid, with `_LOCALIZED_UID`. */
export function asOverlay({ roles }: TableSchema, row: Row, { contentId }: LanguageAspect): Row {
  const original = toInt(row[roles.translationParent ?? '']);
  if (original === 0 || toInt(row[roles.language ?? '']) <= 0) return row;
  return merged(row, { uid: original, _LOCALIZED_UID: row.uid, _REQUESTED_OVERLAY_LANGUAGE: contentId });
}
