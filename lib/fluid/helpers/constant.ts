import { FluidError } from '../error.js';
import { defineHelper } from '../helper.js';

/** The constants of PHP that mean the same everywhere. Those of classes do not exist here. */
const CONSTANTS = new Map<string, unknown>([
  ['PHP_EOL', '\n'],
  ['PHP_INT_MAX', '9223372036854775807'],
  ['PHP_INT_MIN', '-9223372036854775808'],
  ['PHP_INT_SIZE', 8],
  ['PHP_FLOAT_EPSILON', Number.EPSILON],
  ['PHP_FLOAT_MAX', Number.MAX_VALUE],
  ['M_PI', Math.PI],
  ['M_E', Math.E],
  ['M_SQRT2', Math.SQRT2],
  ['DATE_ATOM', 'Y-m-d\\TH:i:sP'],
  ['DATE_RFC3339', 'Y-m-d\\TH:i:sP'],
  ['DATE_W3C', 'Y-m-d\\TH:i:sP'],
  ['DATE_RFC2822', 'D, d M Y H:i:s O'],
  ['DATE_RSS', 'D, d M Y H:i:s O'],
]);

const DATE_CLASS = /^DateTime(?:Interface|Immutable)?::/;

export const constant = defineHelper({
  arguments: { name: { type: 'string', default: '' } },
  contentArgument: 'name',
  render({ name }) {
    const value = CONSTANTS.get(name.replace(/^\\/, '').replace(DATE_CLASS, 'DATE_'));
    if (value === undefined) throw new FluidError(`The constant "${name}" is unknown.`, { code: 'argument' });
    return value;
  },
});
