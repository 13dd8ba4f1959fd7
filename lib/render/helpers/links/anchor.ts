import type { TagBuilder } from '../../../fluid/tag-builder.js';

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
