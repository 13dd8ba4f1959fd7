import { padCharacters } from '../../../php/characters.js';
import { defineHelper } from '../../helper.js';
import { checkLimit } from '../../limits.js';

/** `f:format.padding`: fills a text up to a length. */
export const paddingHelper = defineHelper({
  arguments: {
    value: { type: 'string' },
    padLength: { type: 'int', required: true },
    padString: { type: 'string', default: ' ' },
    padType: { type: 'string', default: 'right' },
  },
  contentArgument: 'value',
  escapeChildren: false,
  render({ value = '', padLength, padString, padType }, { limits }) {
    checkLimit(limits, 'outputSize', padLength);
    return padCharacters(value, padLength, padString, padType);
  },
});
