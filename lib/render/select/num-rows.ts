import type { Conf } from '../../typoscript/conf.js';
import type { Compiler, Getter } from '../compiler.js';
import { compileSelect } from './select.js';

/** `numRows`: how many rows a `select` finds in a `table`. */
export function compileNumRows(conf: Conf, compile: Compiler): Getter<number> {
  const table = compile.property(conf, 'table');
  const select = compile.once(compileSelect, conf.child('select'));
  return async (context) => {
    const name = (await table(context)).trim();
    const query = await select.query(name, context);
    return query ? context.records.count(name, query) : 0;
  };
}
