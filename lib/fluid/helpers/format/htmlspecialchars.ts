import { andThen } from '../../../async/awaitable.js';
import { escapeKeepingEntities } from '../../../php/entities.js';
import { escapeHtml } from '../../../php/escape.js';
import { defineHelper } from '../../helper.js';
import { isStringable, textOf } from '../../runtime/text.js';

const QUOTE = /(["'])/;

export const htmlspecialchars = defineHelper({
  arguments: {
    value: { type: 'string' },
    keepQuotes: { type: 'boolean', default: false },
    doubleEncode: { type: 'boolean', default: true },
    encoding: { type: 'string' },
  },
  escapeOutput: false,
  escapeChildren: false,
  render: ({ value: given, keepQuotes, doubleEncode }, call) =>
    andThen(given ?? call.children(), (value) => {
      if (typeof value !== 'string' && !isStringable(value)) return value;
      const encode = doubleEncode ? escapeHtml : escapeOnce;
      if (!keepQuotes) return encode(textOf(value));
      const parts = textOf(value).split(QUOTE);
      return parts.map((part) => (QUOTE.test(part) ? part : encode(part))).join('');
    }),
});

function escapeOnce(text: string): string {
  return escapeKeepingEntities(text).replaceAll("'", '&#039;');
}
