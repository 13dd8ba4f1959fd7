import { valuesOf } from '../../../php/arrays.js';
import { defineHelper } from '../../helper.js';
import { checkLimit } from '../../limits.js';
import { textOf } from '../../runtime/text.js';
import { requiredArray } from './required-array.js';

export const join = defineHelper({
  arguments: {
    value: { type: 'array' },
    separator: { type: 'string', default: '' },
    separatorLast: { type: 'string' },
  },
  contentArgument: 'value',
  render({ value, separator, separatorLast = separator }, call) {
    const items = valuesOf(requiredArray(value));
    let text = '';
    for (const [index, item] of items.entries()) {
      if (index > 0) text += index === items.length - 1 ? separatorLast : separator;
      text += textOf(item);
    }
    checkLimit(call.limits, 'outputSize', text.length);
    return text;
  },
});
