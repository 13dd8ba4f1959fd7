import { FluidError } from '../../error.js';
import { defineHelper } from '../../helper.js';
import { isIterable, sizeOf } from '../../runtime/collections.js';
import { typeNameOf } from '../../runtime/text.js';

export const count = defineHelper({
  arguments: { subject: { type: 'mixed', default: [] } },
  contentArgument: 'subject',
  escapeOutput: false,
  escapeChildren: false,
  render({ subject }) {
    const size = sizeOf(subject) ?? (isCollection(subject) ? [...subject].length : undefined);
    if (size !== undefined) return size;
    throw new FluidError(`f:count cannot count a value of type ${typeNameOf(subject)}.`, { code: 'argument' });
  },
});

/** An iterator is not one: counting would use it up, and it may never end. */
function isCollection(value: unknown): value is Iterable<unknown> {
  return isIterable(value) && !('next' in value);
}
