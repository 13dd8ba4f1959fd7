import { andThen } from '../../async/awaitable.js';
import type { Awaitable, Context, Row } from '../../extension-api/index.js';
import { TypedRecord } from '../../records/record/record.js';
import { ONLY_TYPE } from './definition/blocks.js';
import { catalogOf } from './definition/catalog.js';
import type { BlockType } from './definition/types.js';
import { Grids } from './grids.js';

/** `data` in the template of a block: a record whose fields also answer to their short names. */
export class BlockData extends TypedRecord {
  readonly #context: Context;
  readonly #type: BlockType | undefined;
  #relations: Map<string, unknown> | undefined;

  constructor(context: Context, table: string, row: Row) {
    super(context.records, context.records.existingTable(table), row);
    this.#context = context;
    this.#type = catalogOf(context.project).typeOf(table, this.recordType);
  }

  override has(name: string): boolean {
    return name === '_name' || name === '_grids' || super.has(this.columnOf(name));
  }

  override get(name: string): Awaitable<unknown> {
    if (name === '_name') return this.#type?.block.name ?? `core/${this.recordType ?? ONLY_TYPE}`;
    if (name === '_grids') return new Grids(this, this.#context);
    const field = this.#type?.fields.get(name);
    if (!field) return super.get(name);
    if (field.needsPhp) this.#context.leaveToTypo3(`${this.#type?.block.file}: ${field.needsPhp}`);
    if (this.#relations?.has(name)) return this.#relations.get(name);
    return andThen(super.get(field.column), (value) => {
      const decorated = this.#decorate(value);
      if (decorated === value) return value;
      this.#relations ??= new Map();
      this.#relations.set(name, decorated);
      return decorated;
    });
  }

  override toArray(): Row {
    return this.rawRecord.toRow();
  }

  override columnOf(name: string): string {
    return this.#type?.fields.get(name)?.column ?? name;
  }

  /** Related records get their short names too. A list keeps its methods, which say how it prints. */
  #decorate(value: unknown): unknown {
    if (value instanceof TypedRecord) return new BlockData(this.#context, value.mainType, value.rawRecord.toRow());
    if (!Array.isArray(value) || !(value[0] instanceof TypedRecord)) return value;
    const items = Object.defineProperties([], Object.getOwnPropertyDescriptors(value as object));
    return Object.assign(
      items,
      value.map((item) => this.#decorate(item)),
    );
  }
}
