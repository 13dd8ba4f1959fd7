import { type DefineHelper, defineHelper } from '../../../fluid/helper.js';
import type { TagBuilder } from '../../../fluid/tag-builder.js';
import type { Context } from '../../context.js';

export const define: DefineHelper<Context> = defineHelper;

/** The tag that the template began, with these attributes after its own. */
export function renderAnchor(
  tag: TagBuilder,
  attributes: Iterable<readonly [string, string]>,
  content: string,
): string {
  for (const [name, value] of attributes) tag.set(name, value);
  tag.content = content;
  tag.forceClosingTag = true;
  return tag.render();
}
