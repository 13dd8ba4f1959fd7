import { type Awaitable, andThen, mapInOrder } from '../../async/awaitable.js';
import type { Row } from '../../database/database.js';
import { toText } from '../../php/casts.js';
import { jsonDecode } from '../../php/json.js';
import { splitList } from '../../php/strings.js';
import type { FieldDefinition } from '../../project/schema/definition.js';
import { ListedFolder } from '../files/listed-folder.js';
import type { Records } from '../records.js';
import { relatedRows } from '../relations/relations.js';
import { dateValue } from './date-value.js';
import { FlexFormValues } from './flex-form-values.js';
import { asLazyCollection } from './lazy-collection.js';
import { LinkValue } from './link-value.js';

/** Where a stored value comes from. */
export interface FieldSource {
  readonly records: Records;
  readonly table: string;
  readonly row: Row;
  readonly name: string;
  readonly field: FieldDefinition;
}

export type FieldConversion = (stored: unknown, source: FieldSource) => Awaitable<unknown>;

const TO_ONE: readonly unknown[] = ['oneToOne', 'manyToOne'];

const CONVERSIONS: ReadonlyMap<string, FieldConversion> = new Map<string, FieldConversion>([
  ['file', files],
  ['inline', relation],
  ['group', relation],
  ['category', relation],
  ['select', selection],
  ['folder', folders],
  ['country', country],
  ['json', (stored) => (typeof stored === 'string' ? (jsonDecode(stored) ?? null) : stored)],
  ['flex', (stored, source) => new FlexFormValues(toText(stored), source, fieldValue)],
  ['link', (stored, { field }) => (stored === null && field.nullable ? null : new LinkValue(toText(stored)))],
  ['datetime', date],
]);

/** A stored value as the type of its field makes it. */
export function fieldValue(stored: unknown, source: FieldSource): Awaitable<unknown> {
  const convert = CONVERSIONS.get(source.field.type);
  return convert ? convert(stored, source) : stored;
}

function files(stored: unknown, { records, table, name, row, field }: FieldSource): Awaitable<unknown> {
  const rows = records.files.referenceRowsOf(table, name, row);
  const translated = andThen(rows, (found) =>
    found.length > 0 ? records.translateAll('sys_file_reference', found) : found,
  );
  const references = andThen(translated, (found) => records.files.fromRows(found));
  return andThen(references, (items) => oneOrAll(items, field, stored));
}

function relation(stored: unknown, { records, table, name, row, field }: FieldSource): Awaitable<unknown> {
  return andThen(relatedRows(records, table, name, field, row, stored), (related) => {
    const items = related.map((target) => records.toRecord(target.table, target.row));
    return oneOrAll(items, field, stored);
  });
}

function selection(stored: unknown, source: FieldSource): Awaitable<unknown> {
  if (source.field.foreign_table) return relation(stored, source);
  return (source.field.renderType ?? 'selectSingle') === 'selectSingle' ? stored : splitList(toText(stored));
}

async function folders(stored: unknown, { records: { files }, field }: FieldSource): Promise<unknown> {
  const lists = await mapInOrder(splitList(toText(stored)), async (identifier) => {
    const folder = await files.folder(identifier);
    return folder ? files.withSubfolders(folder) : [];
  });
  const items = lists.flat().map((folder) => new ListedFolder(folder, files));
  return oneOrAll(items, field, stored);
}

function date(stored: unknown, { records, field }: FieldSource): Date | null {
  return dateValue(stored, field, records.reads.store.project.settings.timeZone);
}

function country(stored: unknown, { records, field }: FieldSource): unknown {
  if (stored === null && field.nullable) return null;
  return records.reads.store.countries.get(toText(stored).toUpperCase()) ?? '';
}

/** A list prints as what its field stores: the uids, or their number. */
function oneOrAll(items: unknown[], field: FieldDefinition, stored: unknown): unknown {
  if (!field.MM && TO_ONE.includes(field.relationship)) return items[0] ?? null;
  return asLazyCollection(items, () => toText(stored));
}
