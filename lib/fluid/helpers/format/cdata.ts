import { defineHelper } from '../../helper.js';

export const cdata = defineHelper({
  arguments: { value: { type: 'string', default: '' } },
  contentArgument: 'value',
  escapeOutput: false,
  escapeChildren: false,
  render: ({ value }) => `<![CDATA[${value}]]>`,
});
