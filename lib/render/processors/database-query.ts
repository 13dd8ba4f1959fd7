import { mapInOrder } from '../../async/awaitable.js';
import { withVariable } from '../../fluid/runtime/variable.js';
import { compileSelect } from '../select/select.js';
import { conditional } from './conditional.js';

/** database-query: the rows of a `select`, each as `data` beside what the nested processors add. */
export const databaseQueryProcessor = conditional((conf, compile) => {
  const properties = compile.properties(conf, ['table', 'as']);
  const select = compile.once(compileSelect, conf);
  const process = compile.processing(conf);
  return async (variables, context) => {
    const { table, as } = await properties(context);
    if (table === '') return variables;
    const rows = await select.rows(table, context);
    const records = await mapInOrder(rows, (row) => process({ data: row }, context.forRecord(table, row)));
    return withVariable(variables, as || 'records', records);
  };
});
