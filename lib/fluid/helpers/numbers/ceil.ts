import { defineHelper } from '../../helper.js';

export const ceil = defineHelper({
  arguments: { value: { type: 'float', default: 0 } },
  contentArgument: 'value',
  render: ({ value }) => Math.ceil(value),
});
