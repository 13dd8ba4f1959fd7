import { php } from '../../../extension-api/index.js';
import { listOf, type Mapping, mappingOf } from '../../../project/mapping.js';
import type { Problems } from '../../../project/problems.js';
import type { FieldDefinition } from '../../../project/schema/definition.js';
import { type ContentBlock, compactName, ONLY_TYPE } from './blocks.js';
import { definitionOf } from './field-types.js';

export interface BlockField {
  readonly column: string;
  readonly isExisting: boolean;
  /** Undefined where the block leaves it to the column. */
  readonly definition: FieldDefinition | undefined;
  readonly config: Mapping;
  /** For a field whose type is written in PHP: says so. */
  readonly needsPhp?: string;
}

/** A kind of record: that of a block, or the items of one of its collections. */
export interface BlockType {
  readonly block: ContentBlock;
  readonly table: string;
  readonly typeName: string;
  /** The block's `config.yaml`, or the entry of the collection. */
  readonly config: Mapping;
  /** By the name that templates use. */
  readonly fields: ReadonlyMap<string, BlockField>;
}

/** The type of a block, and those of the collections that it defines at any depth. */
export function typesOf(block: ContentBlock, entries: readonly Mapping[], problems: Problems): BlockType[] {
  const describe = (table: string, typeName: string, config: Mapping, written: readonly Mapping[]): BlockType[] => {
    const fields = new Map<string, BlockField>();
    for (const entry of written) {
      const name = php.toText(entry.alias ?? entry.identifier);
      if (fields.has(name)) throw new Error(`the field "${name}" is there twice`);
      fields.set(name, fieldOf(entry, table, block, problems));
    }
    const collections = [...fields.values()].flatMap(({ definition, config: entry }) => {
      const items = entry.foreign_table === undefined ? definition?.foreign_table : undefined;
      if (entry.type !== 'Collection' || items === undefined) return [];
      return describe(items, ONLY_TYPE, entry, listOf(entry.fields).map(mappingOf));
    });
    return [{ block, table, typeName, config, fields }, ...collections];
  };
  return describe(block.table, block.typeName, block.config, entries);
}

function fieldOf(config: Mapping, table: string, block: ContentBlock, problems: Problems): BlockField {
  const identifier = php.toText(config.identifier);
  const isExisting = php.toBool(config.useExistingField);
  if (identifier === '') throw new Error('a field has no "identifier"');
  if (!isExisting && config.type === undefined) throw new Error(`the field "${identifier}" has no "type"`);
  const column = isExisting || table !== block.table ? identifier : prefixOf(config, block) + identifier;
  const definition = definitionOf(config, { table, column });
  if (definition || isExisting) return { column, isExisting, definition, config };
  const needsPhp = `the field type "${php.toText(config.type)}" needs PHP for the value of "${identifier}"`;
  problems.add({ kind: 'needs-php', file: block.file, message: needsPhp });
  return { column, isExisting, definition, config, needsPhp };
}

function prefixOf(field: Mapping, { name, config }: ContentBlock): string {
  if (!php.toBool(field.prefixField ?? config.prefixFields ?? true)) return '';
  const [vendor, ownName] = name.split('/');
  const start = php.toText(config.vendorPrefix ?? vendor);
  const isShort = (field.prefixType ?? config.prefixType) === 'vendor';
  return `${compactName(isShort ? start : `${start}/${ownName}`)}_`;
}
