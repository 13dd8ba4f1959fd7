import { type Awaitable, andThen } from '../../../async/awaitable.js';
import { argumentValue } from '../../compile/arguments.js';
import type { Construct } from '../../compile/nodes.js';
import type { Scope } from '../../runtime/scope.js';
import { textOf } from '../../runtime/text.js';
import { DEFAULT_SLOT } from './fragment.js';

export const slot: Construct = {
  arguments: { name: { type: 'string', default: DEFAULT_SLOT } },
  generate(node, code, target) {
    const name = argumentValue(node, 'name', code);
    code.at(node.at);
    code.put(target, code.settle(code.temporary(`${code.constant(renderSlot)}(${code.environment.scope}, ${name})`)));
  },
};

/** Null for a slot that was not filled, so that a condition can test it. */
function renderSlot({ run: { slots, budget } }: Scope, name: string): Awaitable<string> | null {
  const block = slots?.blocks.get(name);
  if (!slots || !block) return null;
  budget.step();
  return andThen(block.run(slots.scope), textOf);
}
