import { type Awaitable, andThen, mapInOrder } from '../../async/awaitable.js';
import type { Row } from '../../database/database.js';
import { isPlainObject } from '../../php/arrays.js';
import { toInt } from '../../php/casts.js';
import { PhpObject } from '../../php/php-object.js';
import type { FieldDefinition } from '../../project/schema/definition.js';
import type { Fields, TableSchema } from '../../project/schema/schema.js';
import type { Records } from '../records.js';
import { ownerUid } from '../request-read-cache.js';
import { fieldValue } from './field-values.js';
import { type ComputedProperties, RawRecord } from './raw-record.js';
import { type LanguageInfo, type SystemProperties, systemPropertiesOf, type VersionInfo } from './system-properties.js';

/**
 * A record of TYPO3's Record API: the fields of its type, with dates, links, files and relations as objects. Templates
 * read a field through `has` and `get`.
 */
export class TypedRecord extends PhpObject {
  readonly rawRecord: RawRecord;
  readonly #records: Records;
  readonly #table: TableSchema;
  readonly #row: Row;
  readonly #fields: Fields;
  #values: Map<string, unknown> | undefined;
  #system: SystemProperties | undefined;

  constructor(records: Records, table: TableSchema, row: Row) {
    super();
    this.rawRecord = new RawRecord(table, row);
    this.#records = records;
    this.#table = table;
    this.#row = row;
    this.#fields = table.fieldsOf(this.rawRecord.recordType);
  }

  get uid(): number {
    return this.rawRecord.uid;
  }

  get pid(): number {
    return this.rawRecord.pid;
  }

  /** The table. */
  get mainType(): string {
    return this.rawRecord.mainType;
  }

  get recordType(): string | null {
    return this.rawRecord.recordType;
  }

  get fullType(): string {
    return this.rawRecord.fullType;
  }

  get overlaidUid(): number {
    return ownerUid(this.#row);
  }

  /** For a page: the uid of its original. */
  get pageId(): number | undefined {
    return this.mainType === 'pages' ? toInt(this.#row.l10n_parent) || this.uid : undefined;
  }

  /** For a translated page: its original. */
  get translationSource(): TypedRecord | undefined {
    const original = this.computedProperties.translationSource;
    return isPlainObject(original) ? this.#records.toRecord(this.mainType, original) : undefined;
  }

  /** For a translated page: the language that was asked for, which may have fallen back to another. */
  get requestedLanguage(): unknown {
    return this.mainType === 'pages' ? this.computedProperties.requestedOverlayLanguageId : undefined;
  }

  get computedProperties(): ComputedProperties {
    return this.rawRecord.computedProperties;
  }

  get systemProperties(): SystemProperties {
    this.#system ??= systemPropertiesOf(this.#table, this.#row, this.#records.reads.store.project.settings.timeZone);
    return this.#system;
  }

  get languageInfo(): LanguageInfo | null {
    return this.systemProperties.language;
  }

  get languageId(): number | null {
    return this.languageInfo?.languageId ?? null;
  }

  get versionInfo(): VersionInfo | null {
    return this.systemProperties.version;
  }

  /** A record without a type also shows its other columns, and a page what rendering has added to it. */
  has(name: string): boolean {
    if (!Object.hasOwn(this.#row, name)) return false;
    if (this.#fields.has(name) || name === 'uid' || name === 'pid' || this.recordType === null) return true;
    return this.mainType === 'pages' && name.startsWith('_');
  }

  /** The value of a field. A relation that is not loaded yet gives a promise. */
  get(name: string): Awaitable<unknown> {
    if (!this.has(name)) return undefined;
    const field = this.#fields.get(name);
    const stored = this.#row[name];
    if (!field) return stored;
    if (this.#values?.has(name)) return this.#values.get(name);
    const source = { records: this.#records, table: this.mainType, row: this.#row, name, field };
    return andThen(fieldValue(stored, source), (value) => {
      if (value === stored) return value;
      this.#values ??= new Map();
      this.#values.set(name, value);
      return value;
    });
  }

  /** The column that holds a field. A record of an extension may know its fields by other names. */
  columnOf(name: string): string {
    return name;
  }

  /** How a field is defined for this record's type, such as whether it holds rich text. */
  definitionOf(name: string): FieldDefinition | undefined {
    return this.#fields.get(this.columnOf(name));
  }

  /** The uid, the pid and the value of every field. */
  toArray(): Awaitable<Row> {
    const names = ['uid', 'pid', ...Object.keys(this.#row).filter((name) => this.#fields.has(name))];
    const entries = mapInOrder(names, (name) => andThen(this.get(name), (value) => [name, value] as const));
    return andThen(entries, (all) => Object.fromEntries(all));
  }
}
