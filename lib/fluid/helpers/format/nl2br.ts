import { defineHelper } from '../../helper.js';

export const nl2br = defineHelper({
  arguments: { value: { type: 'string', default: '' } },
  contentArgument: 'value',
  escapeOutput: false,
  render: ({ value }) => value.replace(/\r\n|\n\r|[\r\n]/g, '<br />$&'),
});
