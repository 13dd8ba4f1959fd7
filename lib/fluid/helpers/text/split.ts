import { explode } from '../../../php/strings.js';
import { FluidError } from '../../error.js';
import { defineHelper } from '../../helper.js';

export const split = defineHelper({
  arguments: { value: { type: 'string' }, separator: { type: 'string', required: true }, limit: { type: 'int' } },
  contentArgument: 'value',
  render({ value, separator, limit = Number.POSITIVE_INFINITY }) {
    if (value === undefined) throw new FluidError('f:split needs a text, but got null.', { code: 'argument' });
    if (separator === '') throw new FluidError('The separator of f:split cannot be empty.', { code: 'argument' });
    return limit < 0 ? value.split(separator).slice(0, limit) : explode(value, separator, Math.max(limit, 1));
  },
});
