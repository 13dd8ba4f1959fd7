import { toText } from '../../php/casts.js';
import { remembering } from '../../php/remembering.js';
import { splitTrimmed } from '../../php/strings.js';
import type { CompileFunction } from '../compiler.js';
import type { Renderer } from '../extension.js';
import { define } from './define.js';
import { rowOf } from './row-of.js';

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
