import { toFloat } from '../../../php/casts.js';
import { defineHelper } from '../../helper.js';

export const floor = defineHelper({
  arguments: { value: { type: 'mixed' } },
  contentArgument: 'value',
  render: ({ value }) => Math.floor(toFloat(value)),
});
