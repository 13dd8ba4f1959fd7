import { rawUrlEncode } from '../../../php/url-encoding.js';
import { defineHelper } from '../../helper.js';

export const urlencode = defineHelper({
  arguments: { value: { type: 'string', default: '' } },
  contentArgument: 'value',
  render: ({ value }) => rawUrlEncode(value),
});
