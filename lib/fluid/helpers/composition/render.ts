import { argumentValue } from '../../compile/arguments.js';
import { entryValues, objectLiteral } from '../../compile/arrays.js';
import { arrayIn, type Construct, type HelperNode } from '../../compile/nodes.js';
import type { Writer } from '../../compile/writer.js';
import { BlockFinder } from '../../runtime/block-finder.js';

export const render: Construct = {
  arguments: {
    partial: { type: 'string' },
    section: { type: 'string' },
    arguments: { type: 'array', default: [] },
    optional: { type: 'boolean', default: false },
    default: { type: 'mixed' },
    contentAs: { type: 'string' },
    debug: { type: 'boolean' },
  },
  generate(node, code, target) {
    const [partial, section, optional] = ['partial', 'section', 'optional'].map((name) =>
      argumentValue(node, name, code),
    );
    const variables = variablesValue(node, code);
    const content = passContent(node, variables, code);
    const { scope } = code.environment;

    code.callerAt(node.at);
    const block = code.temporary(
      `${code.constant(new BlockFinder())}.find(scope, ${partial}, ${section}, ${optional})`,
    );
    const result = code.temporary('""');
    code.braces(`if (${block} !== undefined)`, () => {
      const inSection = `${scope}.enterSection(${variables})`;
      const inPartial = `${scope}.enter(${block}.template, ${variables})`;
      code.line(`${result} = ${code.runBlock(block, `${partial} === undefined ? ${inSection} : ${inPartial}`)};`);
    });
    if (!target.appends || node.children.length > 0 || node.arguments.has('default')) {
      code.braces(`if (${result} === "")`, () => generateFallback(node, result, content, code));
    }
    code.put(target, result);
  },
};

/** A new object for each call, since the partial may change it. It inherits `settings`. */
function variablesValue(node: HelperNode, code: Writer): string {
  const given = node.arguments.get('arguments');
  const { variables } = code.environment;
  if (given?.length === 1 && given[0]?.kind === 'all') return code.temporary(`{ ...${variables} }`);
  const written = given ? arrayIn(given)?.entries : new Map();
  if (written) {
    const entries = entryValues(written, code);
    if (!written.has('settings')) entries.push(['settings', `${variables}.settings`]);
    return code.temporary(objectLiteral(entries));
  }
  const copy = code.temporary(`variablesFrom(${argumentValue(node, 'arguments', code)})`);
  code.line(`if (${copy}.settings === undefined) ${copy}.settings = ${variables}.settings;`);
  return copy;
}

function passContent(node: HelperNode, variables: string, code: Writer): string | undefined {
  if (!node.arguments.has('contentAs')) return undefined;
  const name = argumentValue(node, 'contentAs', code);
  const content = code.temporary(code.value(node.children));
  code.line(`if (${name}) ${variables} = { ...${variables}, [${name}]: ${content} ?? null };`);
  return content;
}

function generateFallback(node: HelperNode, result: string, content: string | undefined, code: Writer): void {
  code.line(`${result} = ${argumentValue(node, 'default', code)};`);
  code.braces(`if (!toBool(${result}))`, () => code.line(`${result} = ${content ?? code.value(node.children)};`));
}
