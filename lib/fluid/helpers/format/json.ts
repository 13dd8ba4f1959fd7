import { jsonEncode } from '../../../php/json.js';
import { defineHelper } from '../../helper.js';
import { checkLimit } from '../../limits.js';

export const json = defineHelper({
  arguments: { value: { type: 'mixed' }, forceObject: { type: 'boolean', default: false } },
  contentArgument: 'value',
  render({ value, forceObject }, { limits }) {
    const checkLength = (length: number): void => checkLimit(limits, 'outputSize', length);
    return jsonEncode(value, { hexTag: true, forceObject, checkLength });
  },
});
