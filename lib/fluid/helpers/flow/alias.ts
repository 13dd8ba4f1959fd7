import { argumentValue } from '../../compile/arguments.js';
import { arrayIn, type Construct, usesScope } from '../../compile/nodes.js';
import { withLocals, withScope } from '../../compile/variables.js';

export const alias: Construct = {
  arguments: { map: { type: 'array', required: true } },
  usesScope: (node) => !arrayIn(node.arguments.get('map')),
  generate(node, code, target) {
    const written = arrayIn(node.arguments.get('map'));
    const body = (): void => code.emit(node.children, target);
    if (written && !usesScope(node.children)) {
      const locals = Array.from(written.entries, ([name, nodes]) => ({
        name,
        code: code.temporary(code.value(nodes)),
      }));
      withLocals(code, locals, body);
    } else {
      withScope(code, `${code.environment.scope}.extend(variablesFrom(${argumentValue(node, 'map', code)}))`, body);
    }
  },
};
