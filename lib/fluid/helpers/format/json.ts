import { jsonEncode } from '../../../php/json.js';
import { defineHelper } from '../../helper.js';

export const json = defineHelper({
  arguments: { value: { type: 'mixed' }, forceObject: { type: 'boolean', default: false } },
  contentArgument: 'value',
  render: ({ value, forceObject }) => jsonEncode(value, { hexTag: true, forceObject }),
});
