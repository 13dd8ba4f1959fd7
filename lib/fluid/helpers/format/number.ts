import { toFloat } from '../../../php/casts.js';
import { numberFormat } from '../../../php/numbers.js';
import { defineHelper } from '../../helper.js';

export const number = defineHelper({
  arguments: {
    value: { type: 'mixed' },
    decimals: { type: 'int', default: 2 },
    decimalSeparator: { type: 'string', default: '.' },
    thousandsSeparator: { type: 'string', default: ',' },
  },
  contentArgument: 'value',
  render: ({ value, decimals, decimalSeparator, thousandsSeparator }) =>
    numberFormat(toFloat(value), decimals, decimalSeparator, thousandsSeparator),
});
