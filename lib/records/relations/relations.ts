import { type Awaitable, andThen } from '../../async/awaitable.js';
import { toInt, toText } from '../../php/casts.js';
import { groupBy } from '../../php/group-by.js';
import { splitList } from '../../php/strings.js';
import type { FieldDefinition } from '../../project/schema/definition.js';
import type { Row } from '../database/database.js';
import { ownerUid } from '../reading.js';
import type { Records } from '../records.js';
import { type LinkSource, linkSourceOf } from './link-source.js';
import { findTargets, parseTargets, type Target, type TargetRow, targetsInField } from './targets.js';

/** The visible records, translated and in their order, that a relation field of a row points to. */
export function relatedRows(
  records: Records,
  table: string,
  name: string,
  field: FieldDefinition,
  row: Row,
  value: unknown = row[name],
): Awaitable<TargetRow[]> {
  const source = linkSourceOf(records.reading.store.schema, table, name, field);
  if (source?.holdsTargets) return children(records, table, source, row);
  const tables = splitList((field.type === 'group' ? field.allowed : field.foreign_table) ?? '');
  if (source) return linked(records, table, source, row, tables);
  if (field.MM || field.foreign_field) return [];
  return findTargets(records, parseTargets(toText(value), tables), () => targetsInField(records, table, name, tables));
}

function children(records: Records, table: string, source: LinkSource, row: Row): Awaitable<TargetRow[]> {
  const { reading } = records;
  const childTable = source.table.name;
  const batch = reading.batch(`${table} ${source.key}`, async (owners) =>
    source.byOwner(await reading.fetch(childTable, source.rowsQuery(owners))),
  );
  const found = batch.get(ownerUid(row), () => reading.ownersOf(table));
  const translated = andThen(found, (rows = []) => {
    const visible = rows.filter((child) => source.matches(child) && records.visibility.allows(source.table, child));
    return records.translateAll(childTable, visible);
  });
  return andThen(translated, (rows) => rows.map((child) => ({ table: childTable, row: child })));
}

function linked(
  records: Records,
  table: string,
  source: LinkSource,
  row: Row,
  tables: string[],
): Awaitable<TargetRow[]> {
  const { reading } = records;
  const batch = reading.batch(source.key, async (owners) => {
    return groupBy(await reading.query(source.query(owners)), (link) => toInt(link.owner));
  });
  const targetsOf = (links: readonly Row[] = []): Target[] =>
    links.map((link) => ({ table: toText(link.targetTable) || (tables[0] ?? ''), uid: toInt(link.target) }));
  const companions = (): Target[] => [...batch.loaded()].flatMap((links) => targetsOf(links));
  const found = batch.get(ownerUid(row), () => reading.ownersOf(table));
  return andThen(found, (links) => {
    const allowed = targetsOf(links).filter((target) => tables.includes('*') || tables.includes(target.table));
    return findTargets(records, allowed, companions);
  });
}
