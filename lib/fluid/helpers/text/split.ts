import { andThen } from '../../../async/awaitable.js';
import { explode } from '../../../php/strings.js';
import { FluidError } from '../../error.js';
import { defineHelper } from '../../helper.js';
import { typeNameOf } from '../../runtime/text.js';

export const split = defineHelper({
  arguments: { value: { type: 'string' }, separator: { type: 'string', required: true }, limit: { type: 'int' } },
  render: ({ value, separator, limit = Number.POSITIVE_INFINITY }, call) =>
    // Unlike the argument, the children are not converted.
    andThen(value ?? call.children(), (text) => {
      if (typeof text !== 'string') {
        throw new FluidError(`f:split needs a text, but got ${typeNameOf(text)}.`, { code: 'argument' });
      }
      if (separator === '') throw new FluidError('The separator of f:split cannot be empty.', { code: 'argument' });
      return limit < 0 ? text.split(separator).slice(0, limit) : explode(text, separator, Math.max(limit, 1));
    }),
});
