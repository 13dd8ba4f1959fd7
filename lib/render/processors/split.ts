import { andThen } from '../../async/awaitable.js';
import { withVariable } from '../../fluid/runtime/variable.js';
import { arrayFrom, itemOf, type PhpArray } from '../../php/arrays.js';
import { toBool, toInt, toText } from '../../php/casts.js';
import { splitList, splitTrimmed } from '../../php/strings.js';
import { conditional } from './conditional.js';

const PROPERTIES = ['fieldName', 'as', 'delimiter', 'filterIntegers', 'filterUnique', 'removeEmptyEntries'] as const;

/** split: a field as a list. */
export const splitProcessor = conditional((conf, compile) => {
  const properties = compile.properties(conf, PROPERTIES);
  return (variables, context) =>
    andThen(properties(context), ({ fieldName, as, delimiter, filterIntegers, filterUnique, removeEmptyEntries }) => {
      if (fieldName === '') return variables;
      const split = toBool(removeEmptyEntries) ? splitList : splitTrimmed;
      const parts = split(toText(itemOf(context.record, fieldName)), delimiter || '\n');
      const entries = toBool(filterIntegers) ? parts.map(toInt) : parts;
      return withVariable(variables, as || fieldName, toBool(filterUnique) ? unique(entries) : entries);
    });
});

/** The entries that remain keep their keys. */
function unique(entries: readonly unknown[]): PhpArray {
  const seen = new Set();
  return arrayFrom([...entries.entries()].filter(([, entry]) => !seen.has(entry) && seen.add(entry)));
}
