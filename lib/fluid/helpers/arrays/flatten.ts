import { isArray, valuesOf } from '../../../php/arrays.js';
import { defineHelper } from '../../helper.js';
import { checkLimit } from '../../limits.js';
import { requiredArray } from './required-array.js';

export const flatten = defineHelper({
  arguments: { value: { type: 'array' } },
  contentArgument: 'value',
  render({ value }, { limits }) {
    const leaves: unknown[] = [];
    let visited = 0;
    const visit = (item: unknown): void => {
      checkLimit(limits, 'iterations', visited++);
      if (isArray(item)) valuesOf(item).forEach(visit);
      else leaves.push(item);
    };
    visit(requiredArray(value));
    return leaves;
  },
});
