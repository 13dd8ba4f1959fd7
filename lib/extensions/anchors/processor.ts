import { andThen } from '../../async/awaitable.js';
import { withVariable } from '../../fluid/runtime/variable.js';
import type { Processor } from '../../render/extension.js';
import { anchorRules } from './rules.js';

/** fragment-identifier: the anchor of the current element, for menus that link to it. */
export const fragmentIdentifierProcessor: Processor = (conf, compile) => {
  const { identifier, showsAnchor } = anchorRules(compile);
  const as = compile.property(conf, 'as', 'fragmentIdentifier');
  const render = compile.object(identifier);
  return (variables, context) => {
    if (!identifier.hasChildren || !showsAnchor(context.record)) return variables;
    return andThen(as(context), (name) => andThen(render(context), (anchor) => withVariable(variables, name, anchor)));
  };
};
