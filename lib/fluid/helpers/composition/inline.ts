import { argumentValue } from '../../compile/arguments.js';
import type { Construct } from '../../compile/nodes.js';

/** Renders a text as Fluid, with the variables and namespaces of its place. */
export const inline: Construct = {
  arguments: { code: { type: 'string', default: '' } },
  contentArgument: 'code',
  escapeChildren: false,
  usesScope: () => true,
  generate(node, code, target) {
    const { engine, declarations } = code.template;
    const text = argumentValue(node, 'code', code);
    const { scope } = code.environment;
    code.callerAt(node.at);
    const block = `${code.constant(engine)}.fromText(${text}, ${code.constant(declarations)}).body`;
    code.put(target, code.runBlock(block, `${scope}.continueIn(${scope}.isLayout)`));
  },
};
