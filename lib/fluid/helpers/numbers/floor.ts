import { defineHelper } from '../../helper.js';

export const floor = defineHelper({
  arguments: { value: { type: 'float', default: 0 } },
  contentArgument: 'value',
  render: ({ value }) => Math.floor(value),
});
