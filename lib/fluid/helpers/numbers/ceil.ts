import { toFloat } from '../../../php/casts.js';
import { defineHelper } from '../../helper.js';

export const ceil = defineHelper({
  arguments: { value: { type: 'mixed' } },
  contentArgument: 'value',
  render: ({ value }) => Math.ceil(toFloat(value)),
});
