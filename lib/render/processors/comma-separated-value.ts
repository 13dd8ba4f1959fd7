import { andThen } from '../../async/awaitable.js';
import { withVariable } from '../../fluid/runtime/variable.js';
import { itemOf } from '../../php/arrays.js';
import { toInt, toText } from '../../php/casts.js';
import { parseCsv } from '../../php/csv.js';
import { withLength } from '../../php/lists.js';
import { conditional } from './conditional.js';

const PROPERTIES = ['fieldName', 'as', 'maximumColumns', 'fieldDelimiter', 'fieldEnclosure'] as const;
const LINE_BREAK = /<br *\/?>/gi;
/** `maximumColumns` comes from an editor, and pads every row. */
const MOST_COLUMNS = 1000;

/** comma-separated-value: a field as rows of cells, all of the same length. */
export const commaSeparatedValueProcessor = conditional((conf, compile) => {
  const properties = compile.properties(conf, PROPERTIES);
  return (variables, context) =>
    andThen(properties(context), ({ fieldName, as, maximumColumns, fieldDelimiter, fieldEnclosure }) => {
      if (fieldName === '') return variables;
      const rows = parseCsv(toText(itemOf(context.record, fieldName)), fieldDelimiter[0], fieldEnclosure[0]);
      const wanted = Math.min(toInt(maximumColumns), MOST_COLUMNS);
      const length = wanted > 0 ? wanted : rows.reduce((longest, row) => Math.max(longest, row.length), 0);
      context.rendering.spend(rows.length * length, conf);
      const table = rows.map((row) => withLength(row, length).map(withLineFeeds));
      return withVariable(variables, as || fieldName, table);
    });
});

function withLineFeeds(cell: string): string {
  return cell.includes('<') ? cell.replace(LINE_BREAK, '\n') : cell;
}
