import { andThen } from '../../../async/awaitable.js';
import { toFloat } from '../../../php/casts.js';
import { numberFormat } from '../../../php/numbers.js';
import { defineHelper } from '../../helper.js';

/** `f:format.currency`: its children as an amount of money. */
export const currencyHelper = defineHelper({
  arguments: {
    currencySign: { type: 'string', default: '' },
    decimalSeparator: { type: 'string', default: ',' },
    thousandsSeparator: { type: 'string', default: '.' },
    prependCurrency: { type: 'boolean', default: false },
    separateCurrency: { type: 'boolean', default: true },
    decimals: { type: 'int', default: 2 },
    useDash: { type: 'boolean', default: false },
  },
  escapeChildren: false,
  render: (args, call) =>
    andThen(call.children(), (value) => {
      const { currencySign, decimalSeparator, thousandsSeparator } = args;
      const amount = toFloat(value);
      const figure =
        args.useDash && Number.isInteger(amount)
          ? `${numberFormat(amount, 0, '', thousandsSeparator)}${decimalSeparator}—`
          : numberFormat(amount, Math.max(args.decimals, 0), decimalSeparator, thousandsSeparator);
      if (currencySign === '') return figure;
      const gap = args.separateCurrency ? ' ' : '';
      return args.prependCurrency ? currencySign + gap + figure : figure + gap + currencySign;
    }),
});
