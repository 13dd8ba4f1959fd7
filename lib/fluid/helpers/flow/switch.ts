import { argumentValue } from '../../compile/arguments.js';
import { generateBranches } from '../../compile/branches.js';
import { type Construct, childrenOfKind } from '../../compile/nodes.js';
import { FluidError } from '../../error.js';
import { constant } from '../../parse/syntax.js';

const outsideOfSwitch: Construct['generate'] = ({ name, at }, code) => {
  code.at(at);
  const fault = (): FluidError => new FluidError(`${name} must be a direct child of f:switch.`);
  code.line(`throw ${code.constant(fault)}();`);
};

export const caseHelper: Construct = {
  arguments: { value: { type: 'mixed', required: true } },
  generate: outsideOfSwitch,
};

export const defaultCaseHelper: Construct = { generate: outsideOfSwitch };

export const switchHelper: Construct = {
  arguments: { expression: { type: 'mixed', required: true } },
  takesMargins: true,
  generate(node, code, target) {
    const subject = argumentValue(node, 'expression', code);
    const branches = childrenOfKind(node, caseHelper).map((tag) => ({
      test: () => `looseEquals(${subject}, ${argumentValue(tag, 'value', code)})`,
      body: tag.children,
    }));
    const otherwise = childrenOfKind(node, defaultCaseHelper).at(-1)?.children ?? [constant('')];
    generateBranches(node, branches, otherwise, code, target);
  },
};
