import type { Row } from '../../database/database.js';
import { toBool, toInt } from '../../php/casts.js';
import { merged } from '../../php/merged.js';
import { trim } from '../../php/strings.js';
import type { TableSchema } from '../../project/schema/schema.js';
import type { Records } from '../../records/records.js';
import type { Query } from '../../records/select/query.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Compiler, Getter } from '../compiler.js';
import type { Context } from '../context.js';
import { TypoScriptError } from '../errors.js';
import { calc, calcWithFraction } from '../stdwrap/calc.js';
import { fieldsClause, projectSql, rawSql, termsClause, whereClause } from './clauses.js';
import { compileMarkers, type Markers } from './markers.js';
import { allowedPids, idsIn } from './pids.js';

const PROPERTIES = [
  'pidInList',
  'uidInList',
  'languageField',
  'selectFields',
  'max',
  'begin',
  'groupBy',
  'orderBy',
  'join',
  'leftjoin',
  'rightjoin',
  'recursive',
  'where',
  'includeRecordsWithoutDefaultTranslation',
] as const;

type SelectProperties = Readonly<Record<(typeof PROPERTIES)[number], string>>;

const JOINS = [
  ['join', 'INNER JOIN'],
  ['leftjoin', 'LEFT JOIN'],
  ['rightjoin', 'RIGHT JOIN'],
] as const;

const TOTAL = /total/gi;
/** The limit that is used when `max` evaluates to 0. */
const MANY_ROWS = 100_000;

/** The properties of a `select`, compiled. Get one with `compile.once(compileSelect, conf)`. */
class Select {
  readonly #properties: Getter<SelectProperties>;
  readonly #markers: Getter<Markers>;
  /** The last result. Properties without a stdWrap are the same object each time, so their clauses can be reused. */
  #latest: { table: TableSchema; properties: SelectProperties; markers: Markers; clauses: Query } | undefined;

  constructor(
    private readonly conf: Conf,
    compile: Compiler,
  ) {
    this.#properties = compile.properties(conf, PROPERTIES);
    this.#markers = compileMarkers(conf.child('markers'), compile);
  }

  /** The visible rows, translated. `pidInList` replaces the property of that name. */
  async rows(table: string, context: Context, pidInList?: string): Promise<Row[]> {
    const query = await this.query(table, context, pidInList);
    return query ? context.records.select(table, query) : [];
  }

  /** The query that the properties describe. Undefined if it names no page that the visitor may see. */
  async query(table: string, context: Context, pidInList?: string): Promise<Query | undefined> {
    const schema = context.records.table(table);
    if (!schema) throw new TypoScriptError(`the database has no table "${table}"`, this.conf);
    const properties = await this.#properties(context);
    const markers = await this.#markers(context);
    const text = (name: keyof SelectProperties): string => markers.intoText(trim(properties[name]));
    const scope = scopeOf(table, pidInList ?? text('pidInList'), text('uidInList'), toInt(text('recursive')), context);
    if (!scope) return undefined;
    const query = Object.assign(scope, this.#clausesFor(schema, properties, markers, context.records));
    const [begin, max] = [text('begin'), text('max')];
    if (!toBool(begin) && !toBool(max)) return query;
    const total = (begin + max).search(TOTAL) === -1 ? 0 : await context.records.count(table, query);
    const compute = context.project.typo3.has('fractionsInCalc') ? calcWithFraction : calc;
    const count = (formula: string): number => Math.max(Math.ceil(compute(formula.replace(TOTAL, String(total)))), 0);
    return { ...query, offset: count(begin), limit: max === '' ? undefined : count(max) || MANY_ROWS };
  }

  #clausesFor(table: TableSchema, properties: SelectProperties, markers: Markers, records: Records): Query {
    const latest = this.#latest;
    if (latest?.table === table && latest.properties === properties && latest.markers === markers)
      return latest.clauses;
    const clauses = merged(this.#clauses(table, properties, markers, records), this.#language(properties));
    this.#latest = { table, properties, markers, clauses };
    return clauses;
  }

  #clauses(table: TableSchema, properties: SelectProperties, markers: Markers, records: Records): Query {
    const sql = (name: keyof SelectProperties): string => projectSql(trim(properties[name]), table.name, records);
    const terms = (name: 'orderBy' | 'groupBy'): string =>
      termsClause(sql(name), !this.conf.child(name).hasChildren, markers);
    const join = JOINS.find(([name]) => trim(properties[name]) !== '');
    return {
      fields: fieldsClause(sql('selectFields'), table, markers),
      join: join && `${join[1]} ${rawSql(sql(join[0]), markers)}`,
      where: whereClause(sql('where'), markers),
      groupBy: terms('groupBy'),
      orderBy: terms('orderBy'),
    };
  }

  #language({ languageField, includeRecordsWithoutDefaultTranslation: floating }: SelectProperties): Query {
    return {
      languageField: trim(languageField) === '0' ? false : trim(languageField),
      includeFloating: this.conf.has('includeRecordsWithoutDefaultTranslation') ? toBool(trim(floating)) : undefined,
    };
  }
}

export const compileSelect = (conf: Conf, compile: Compiler): Select => new Select(conf, compile);

/**
 * The pages and uids to select from. `pidInList = 0` selects from all pages, but only with `uidInList` or a `static_`
 * table.
 */
function scopeOf(
  table: string,
  pidInList: string,
  uidInList: string,
  depth: number,
  context: Context,
): Query | undefined {
  const uids = toBool(uidInList) ? idsIn(uidInList, context) : undefined;
  if (pidInList === '0') return uids || table.startsWith('static_') ? { uids } : undefined;
  const pids = allowedPids(pidInList, depth, context);
  return pids.length > 0 ? { uids, pids } : undefined;
}
