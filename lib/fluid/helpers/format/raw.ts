import { argumentValue } from '../../compile/arguments.js';
import type { Construct } from '../../compile/nodes.js';

export const raw: Construct = {
  arguments: { value: { type: 'mixed' } },
  contentArgument: 'value',
  escapeChildren: false,
  generate(node, code, target) {
    if (node.arguments.has('value')) code.put(target, argumentValue(node, 'value', code));
    else code.emit(node.children, target);
  },
};
