import { type DefineHelper, defineHelper } from '../../fluid/helper.js';
import { entriesOf, isArray, isPlainObject } from '../../php/arrays.js';
import { toText } from '../../php/casts.js';
import { remembering } from '../../php/remembering.js';
import { splitTrimmed } from '../../php/strings.js';
import type { Row } from '../../records/database/database.js';
import type { CompileFunction } from '../compiler.js';
import type { Context } from '../context.js';
import type { Renderer } from '../extension.js';

const define: DefineHelper<Context> = defineHelper;

/** `f:cObject`: renders the content object at a path of the setup, with `data` as its record or its current value. */
export const cObjectHelper = define({
  arguments: {
    data: { type: 'mixed' },
    typoscriptObjectPath: { type: 'string', required: true },
    currentValueKey: { type: 'string' },
    table: { type: 'string', default: '' },
  },
  contentArgument: 'data',
  escapeOutput: false,
  escapeChildren: false,
  render({ data, typoscriptObjectPath, currentValueKey, table }, { host }) {
    const render = host.compile.once(objectsByPath, host.compile.setup)(typoscriptObjectPath);
    const isValue = typeof data === 'string' || typeof data === 'number';
    const context = host.forRecord(table, isValue ? { 0: data } : rowOf(data));
    if (isValue) context.current = toText(data);
    else if (currentValueKey !== undefined && Object.hasOwn(context.record, currentValueKey)) {
      context.current = context.record[currentValueKey];
    }
    return render(context);
  },
});

const objectsByPath: CompileFunction<(path: string) => Renderer> = (setup, compile) =>
  remembering((path: string) => {
    const node = splitTrimmed(path, '.').reduce((parent, key) => parent.child(key), setup);
    if (node.value === undefined) throw new Error(`there is no content object at ${path}`);
    return compile.object(node);
  });

function rowOf(data: unknown): Row {
  if (isPlainObject(data)) return data;
  if (isArray(data)) return Object.fromEntries(entriesOf(data));
  return typeof data === 'object' && data !== null ? readableProperties(data) : {};
}

/** The properties and getters of an object, each read when it is asked for. */
function readableProperties(object: object): Row {
  const row: Row = { ...object };
  for (let owner = Object.getPrototypeOf(object); owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (get && !Object.hasOwn(row, name))
        Object.defineProperty(row, name, { get: get.bind(object), enumerable: true });
    }
  }
  return row;
}
