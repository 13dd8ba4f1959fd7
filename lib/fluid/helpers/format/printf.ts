import { valuesOf } from '../../../php/arrays.js';
import { sprintf } from '../../../php/sprintf.js';
import { defineHelper } from '../../helper.js';

export const printf = defineHelper({
  arguments: { value: { type: 'string', default: '' }, arguments: { type: 'array', default: [] } },
  contentArgument: 'value',
  render: ({ value, arguments: values }) => sprintf(value, valuesOf(values)),
});
