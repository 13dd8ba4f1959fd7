import { trim } from '../../../php/strings.js';
import type { Construct } from '../../compile/nodes.js';

const SPACE_BETWEEN_TAGS = />[ \t-\r]+</g;

export const spaceless: Construct = {
  generate(node, code, target) {
    code.put(target, `${code.constant(removeSpace)}(textOf(${code.value(node.children)}))`);
  },
};

function removeSpace(html: string): string {
  return trim(html.replace(SPACE_BETWEEN_TAGS, '><'));
}
