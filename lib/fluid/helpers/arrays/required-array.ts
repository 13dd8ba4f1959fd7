import type { PhpArray } from '../../../php/arrays.js';
import { FluidError } from '../../error.js';
import { defineHelper, type Helper } from '../../helper.js';

export function requiredArray(value: PhpArray | undefined): PhpArray {
  if (value === undefined) throw new FluidError('The helper needs an array, but got null.', { code: 'argument' });
  return value;
}

/** A helper whose only input is an array, given as `value` or as its child. */
export function defineArrayHelper(render: (array: PhpArray) => unknown): Helper {
  return defineHelper({
    arguments: { value: { type: 'array' } },
    contentArgument: 'value',
    render: ({ value }) => render(requiredArray(value)),
  });
}
