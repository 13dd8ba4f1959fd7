import { FluidError } from '../../error.js';
import { defineHelper } from '../../helper.js';
import { checkLimit } from '../../limits.js';

export const range = defineHelper({
  arguments: {
    start: { type: 'int', required: true },
    end: { type: 'int', required: true },
    step: { type: 'int', default: 1 },
  },
  render({ start, end, step }, { limits }) {
    const distance = Math.abs(end - start);
    const stride = Math.abs(step);
    if (stride === 0 || (distance > 0 && stride > distance)) {
      throw new FluidError(`f:range cannot go from ${start} to ${end} in steps of ${step}.`, { code: 'argument' });
    }
    const length = Math.floor(distance / stride) + 1;
    checkLimit(limits, 'iterations', length);
    return Array.from({ length }, (_, index) => start + index * stride * Math.sign(end - start));
  },
});
