import { type Construct, generateNothing } from '../../compile/nodes.js';
import { textOf } from '../../runtime/text.js';

export const section: Construct = {
  arguments: { name: { type: 'string', required: true } },
  declare(node, outline) {
    outline.sections.set(textOf(outline.evaluate(node.arguments.get('name') ?? [])), node.children);
  },
  generate: generateNothing,
};
