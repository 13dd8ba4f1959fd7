import { countOf, valuesOf } from '../../../php/arrays.js';
import { toBool } from '../../../php/casts.js';
import { sprintf } from '../../../php/sprintf.js';
import { defineHelper } from '../../helper.js';
import { textOf } from '../../runtime/text.js';

/** Only null is replaced: an empty text stays. */
export const or = defineHelper({
  arguments: { content: { type: 'mixed' }, alternative: { type: 'mixed' }, arguments: { type: 'array', default: [] } },
  contentArgument: 'content',
  render({ content, alternative, arguments: values }) {
    const chosen = content ?? alternative;
    return countOf(values) > 0 && toBool(chosen) ? sprintf(textOf(chosen), valuesOf(values)) : chosen;
  },
});
