/** What a column can hold. Both drivers give the same type for the same column. */
export type SqlValue = string | number | null;

/** A row as the database gave it. Rendering adds fields of its own, such as `_LOCALIZED_UID`. */
export type Row = Record<string, unknown>;

/** What the product needs of a database. All SQL is MySQL's: the embedded driver translates it. */
export interface Database {
  /** Runs one reading statement. Each `?` outside a quoted text or name takes the next parameter. */
  query(sql: string, parameters?: readonly SqlValue[]): Promise<Row[]>;

  /** The column names of every table, by table name. */
  columns(): Promise<ReadonlyMap<string, readonly string[]>>;

  close(): Promise<void>;
}
