import { toText } from '../../php/casts.js';
import { splitList } from '../../php/strings.js';
import type { FieldDefinition } from '../../project/schema/definition.js';
import type { Schema, TableSchema } from '../../project/schema/schema.js';
import type { Row } from '../database/database.js';
import { quoteValue } from '../database/quote.js';
import { accessCondition, allOf, isAmong, quotePath } from '../sql.js';

/** A table whose rows tie the records that have a field (the owners) to their targets. */
export class LinkSource {
  constructor(
    readonly table: TableSchema,
    readonly ownerColumn: string,
    readonly targetColumn: string,
    /** What further columns must hold. */
    readonly match: Readonly<Record<string, string>>,
    readonly order: string,
  ) {}

  /** Whether each row is itself the target, as the child of an inline relation is. */
  get holdsTargets(): boolean {
    return this.targetColumn === 'uid';
  }

  /** The statement for the `owner`, the `target` and, where it varies, the `targetTable` of each tie. */
  query(owners?: readonly number[]): string {
    const namesTable = this.targetColumn === 'uid_foreign' && this.table.columns.has('tablenames');
    const ends = `${quotePath(this.ownerColumn)} AS owner, ${quotePath(this.targetColumn)} AS target`;
    const matching = Object.entries(this.match).map(([column, value]) => `${quotePath(column)} = ${quoteValue(value)}`);
    return this.#select(namesTable ? `${ends}, tablenames AS targetTable` : ends, owners, matching);
  }

  /** The statement for the whole rows of some owners, in all fields that share the table. `matches` tells them apart. */
  rowsQuery(owners: readonly number[]): string {
    return this.#select('*', owners, []);
  }

  matches(row: Row): boolean {
    return Object.entries(this.match).every(([column, value]) => toText(row[column]) === value);
  }

  #select(columns: string, owners: readonly number[] | undefined, conditions: readonly string[]): string {
    const where = allOf([
      owners && isAmong(this.ownerColumn, owners),
      ...conditions,
      accessCondition(this.table, undefined),
    ]);
    return `SELECT ${columns} FROM ${quotePath(this.table.name)} WHERE ${where} ORDER BY ${this.order}`;
  }
}

/** Where the relations of a field lie, unless the field itself lists them. */
export function linkSourceOf(
  schema: Schema,
  table: string,
  name: string,
  field: FieldDefinition,
): LinkSource | undefined {
  if (field.type === 'file') {
    const references = schema.table('sys_file_reference');
    const match = { tablenames: table, fieldname: name };
    return references && new LinkSource(references, 'uid_foreign', 'uid', match, 'sorting_foreign, uid');
  }
  return field.MM ? manyToMany(schema.table(field.MM), table, field) : inline(schema, table, field);
}

function manyToMany(links: TableSchema | undefined, table: string, field: FieldDefinition): LinkSource | undefined {
  if (!links) return undefined;
  const match = field.MM_match_fields ?? {};
  if (!field.MM_opposite_field) return new LinkSource(links, 'uid_local', 'uid_foreign', match, 'sorting, uid_foreign');
  const owningTable: Record<string, string> = links.columns.has('fieldname') ? { tablenames: table } : {};
  return new LinkSource(links, 'uid_foreign', 'uid_local', { ...owningTable, ...match }, 'sorting_foreign, uid_local');
}

function inline(schema: Schema, table: string, field: FieldDefinition): LinkSource | undefined {
  const children = schema.table(field.foreign_table ?? '');
  if (!children || !field.foreign_field) return undefined;
  const match = { ...field.foreign_match_fields };
  if (field.foreign_table_field) match[field.foreign_table_field] = table;
  const order = field.foreign_sortby ?? field.foreign_default_sortby ?? children.roles.sorting ?? children.defaultOrder;
  return new LinkSource(children, field.foreign_field, 'uid', match, [...orderTerms(order ?? ''), 'uid'].join());
}

function orderTerms(order: string): string[] {
  return splitList(order).map((term) => term.replace(/^\S+/, quotePath));
}
