import { andThen } from '../../async/awaitable.js';
import { withVariable } from '../../fluid/runtime/variable.js';
import { isArray, isList, itemOf, valuesOf } from '../../php/arrays.js';
import { mappingOf } from '../../project/mapping.js';
import { conditional } from './conditional.js';

/** record-transformation: a row as a `record` of the Record API, or a list of rows as `records`. */
export const recordTransformationProcessor = conditional((conf, compile) => {
  const properties = compile.properties(conf, ['variableName', 'table', 'as']);
  return (variables, context) =>
    andThen(properties(context), ({ variableName, table, as }) => {
      const input = itemOf(variables, variableName || 'data') ?? { ...variables };
      if (!isArray(input)) return variables;
      const toRecord = (row: unknown): unknown => context.records.toRecord(table || context.table, mappingOf(row));
      if (isList(input)) return withVariable(variables, as || 'records', valuesOf(input).map(toRecord));
      return withVariable(variables, as || 'record', toRecord(input));
    });
});
