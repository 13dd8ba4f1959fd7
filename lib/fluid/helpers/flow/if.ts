import { BRANCH_ARGUMENTS, generateCondition } from '../../compile/branches.js';
import type { Construct } from '../../compile/nodes.js';

export const ifHelper: Construct = {
  arguments: { ...BRANCH_ARGUMENTS, condition: { type: 'boolean' } },
  takesMargins: true,
  generate: (node, code, target) =>
    generateCondition(node, () => code.value(node.arguments.get('condition') ?? []), code, target),
};
