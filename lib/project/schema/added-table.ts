import type { TableDefinition, TypeDefinition } from './definition.js';

/** What an extension knows of a table. A type without `fields` has them all. */
export interface AddedTable extends Partial<Omit<TableDefinition, 'types'>> {
  readonly types?: Readonly<Record<string, Partial<TypeDefinition>>>;
}

/** A guessed table, corrected by what an extension knows. */
export function corrected(guess: TableDefinition, added: AddedTable): TableDefinition {
  const fields = { ...guess.fields, ...added.fields };
  const types = { ...guess.types, ...typesOf(added, Object.keys(fields)) };
  return { ...guess, ...added, roles: { ...guess.roles, ...added.roles }, fields, types };
}

/** A table of the project's schema, with the fields and types that have come since that was written. */
export function completed(known: TableDefinition, added: AddedTable): TableDefinition {
  const fields = { ...added.fields, ...known.fields };
  return { ...known, fields, types: { ...typesOf(added, Object.keys(fields)), ...known.types } };
}

function typesOf({ types = {} }: AddedTable, allFields: readonly string[]): Record<string, TypeDefinition> {
  return Object.fromEntries(
    Object.entries(types).map(([name, type]) => [name, { ...type, fields: type.fields ?? allFields }]),
  );
}
