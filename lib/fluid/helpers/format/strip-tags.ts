import { stripTags } from '../../../php/strip-tags.js';
import { defineHelper } from '../../helper.js';

export const stripTagsHelper = defineHelper({
  arguments: { value: { type: 'string', default: '' }, allowedTags: { type: 'string' } },
  contentArgument: 'value',
  escapeOutput: false,
  escapeChildren: false,
  render: ({ value, allowedTags }) => stripTags(value, allowedTags),
});
