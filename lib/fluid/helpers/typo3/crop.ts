import { andThen } from '../../../async/awaitable.js';
import { cropHtml, cropText } from '../../../html/crop.js';
import { defineHelper } from '../../helper.js';

/** `f:format.crop`: shortens its children. */
export const cropHelper = defineHelper({
  arguments: {
    maxCharacters: { type: 'int', required: true },
    append: { type: 'string', default: '&hellip;' },
    respectWordBoundaries: { type: 'boolean', default: true },
    respectHtml: { type: 'boolean', default: true },
  },
  escapeOutput: false,
  render({ maxCharacters, append, respectWordBoundaries, respectHtml }, call) {
    const crop = respectHtml ? cropHtml : cropText;
    const options = { length: maxCharacters, ellipsis: append, wholeWords: respectWordBoundaries };
    return andThen(call.text(), (text) => crop(text, options));
  },
});
