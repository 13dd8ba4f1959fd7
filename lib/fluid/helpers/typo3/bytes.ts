import { isNumeric, toFloat } from '../../../php/casts.js';
import { numberFormat } from '../../../php/numbers.js';
import { splitList } from '../../../php/strings.js';
import { defineHelper } from '../../helper.js';

const UNIT_SIZE = 1024;

/** `f:format.bytes`: a number of bytes in the largest unit that it fills. */
export const bytesHelper = defineHelper({
  arguments: {
    value: { type: 'mixed' },
    decimals: { type: 'int', default: 0 },
    decimalSeparator: { type: 'string', default: '.' },
    thousandsSeparator: { type: 'string', default: ',' },
    units: { type: 'string', default: 'B,KB,MB,GB,TB,PB,EB,ZB,YB' },
  },
  contentArgument: 'value',
  escapeChildren: false,
  render({ value, decimals, decimalSeparator, thousandsSeparator, units }) {
    const names = splitList(units);
    let size = isNumeric(value) ? Math.max(toFloat(value), 0) : 0;
    let unit = 0;
    for (; size >= UNIT_SIZE && unit < names.length - 1; unit++) size /= UNIT_SIZE;
    return `${numberFormat(size, decimals, decimalSeparator, thousandsSeparator)} ${names[unit] ?? ''}`;
  },
});
