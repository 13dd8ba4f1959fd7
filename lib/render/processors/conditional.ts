import { andThen } from '../../async/awaitable.js';
import type { Processor } from '../extension.js';
import { compileIf } from '../stdwrap/if.js';

/** A processor that runs only while its `if` holds. */
export function conditional(processor: Processor): Processor {
  return (conf, compile, owner) => {
    const process = processor(conf, compile, owner);
    if (!conf.child('if').hasChildren) return process;
    const holds = compileIf(conf.child('if'), compile);
    return (variables, context) =>
      andThen(holds(context), (isMet) => (isMet ? process(variables, context) : variables));
  };
}
