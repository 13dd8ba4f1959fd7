import type { Row, WriteMark } from '../database.js';
import { quoteValue } from '../quote.js';
import { OWN_TABLES } from './staging.js';

/** MySQL 8 would otherwise answer UPDATE_TIME from a cache that is a day old. */
const FRESH_STATISTICS = 'SET @express_fluid = NULL /*!80003 , SESSION information_schema_stats_expiry = 0 */';
/** A restart forgets every UPDATE_TIME. The upper bits of UUID_SHORT() tell one run of a server from another. */
const WRITE_MARK = "CONCAT_WS('/', UUID_SHORT() >> 24, UNIX_TIMESTAMP(CREATE_TIME), UNIX_TIMESTAMP(UPDATE_TIME))";
/** Aria sets UPDATE_TIME only when it writes its files, MEMORY never does, and a view has no engine. */
const ENGINES_WITH_UPDATE_TIME = new Set(['InnoDB', 'MyISAM']);

const WRITE_COUNTER_NAMES = [
  'Com_(insert|replace|update|delete|load|truncate|commit|xa_commit|alter_table|rename_table|create_view)',
  'Handler_(write|tmp_write|update|delete)$',
  'Innodb_rows_inserted',
];
const WRITE_COUNTERS = `SHOW GLOBAL STATUS WHERE Variable_name REGEXP '^(${WRITE_COUNTER_NAMES.join('|')})'`;

/** Runs statements on one connection, and gives the rows of the last. */
type Send = (statements: string[]) => Promise<Row[]>;

/** Asks a server when its tables were written. Where it does not know, a write anywhere on the server counts. */
export class WriteMarks {
  #serverWrites = { count: -1, seenAt: 0 };

  constructor(private readonly send: Send) {}

  async read(ignored: RegExp, exceptions: readonly string[]): Promise<Map<string, WriteMark>> {
    const excepted = ['', ...exceptions].map(quoteValue).join(',');
    const isWatched = `TABLE_NAME NOT REGEXP ${quoteValue(ignored.source)} OR TABLE_NAME IN (${excepted})`;
    const rows = await this.send([
      FRESH_STATISTICS,
      `SELECT TABLE_NAME AS name, ENGINE AS engine, ${WRITE_MARK} AS mark,
         UNIX_TIMESTAMP() - UNIX_TIMESTAMP(UPDATE_TIME) AS age
       FROM information_schema.TABLES WHERE ${OWN_TABLES} AND (${isWatched})`,
    ]);
    const marks = new Map<string, WriteMark>();
    let ofServer: WriteMark | undefined;
    for (const { name, engine, mark, age } of rows) {
      if (ENGINES_WITH_UPDATE_TIME.has(String(engine))) {
        marks.set(String(name), { mark: String(mark), age: Number(age ?? Infinity) });
      } else {
        ofServer ??= await this.#markOfServer();
        marks.set(String(name), ofServer);
      }
    }
    return marks;
  }

  async #markOfServer(): Promise<WriteMark> {
    const rows = await this.send([WRITE_COUNTERS]);
    const counters = new Map(rows.map((row) => [row.Variable_name, Number(row.Value)]));
    // Reading writes to temporary tables. MariaDB counts that apart, and MySQL among all other written rows.
    if (!counters.delete('Handler_tmp_write')) counters.delete('Handler_write');
    const count = [...counters.values()].reduce((sum, value) => sum + value, 0);
    if (count !== this.#serverWrites.count) this.#serverWrites = { count, seenAt: performance.now() };
    return { mark: String(count), age: (performance.now() - this.#serverWrites.seenAt) / 1000, isShared: true };
  }
}
