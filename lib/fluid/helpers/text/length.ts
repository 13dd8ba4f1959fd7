import { characterCount } from '../../../php/characters.js';
import { FluidError } from '../../error.js';
import { defineHelper } from '../../helper.js';
import { isScalar, textOf, typeNameOf } from '../../runtime/text.js';

const ONE_BYTE_ENCODING = /^(?:8bit|ascii|us-ascii|binary|latin\d|iso-8859-\d+|windows-125\d|cp125\d)$/i;

export const length = defineHelper({
  arguments: { value: { type: 'mixed' }, encoding: { type: 'string', default: 'UTF-8' } },
  contentArgument: 'value',
  render({ value, encoding }) {
    if (!isScalar(value)) {
      throw new FluidError(`f:length needs a text, but got a value of type ${typeNameOf(value)}.`, {
        code: 'argument',
      });
    }
    const text = textOf(value);
    return ONE_BYTE_ENCODING.test(encoding) ? new TextEncoder().encode(text).length : characterCount(text);
  },
});
