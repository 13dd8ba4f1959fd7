import { reduceInOrder } from '../../async/awaitable.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Compiler } from '../compiler.js';
import { TypoScriptError } from '../errors.js';
import type { Process } from '../extension.js';

/** The processors under a node's `dataProcessing`, one after the other. */
export function compileProcessing(owner: Conf, compile: Compiler): Process {
  const steps = owner
    .child('dataProcessing')
    .numbered()
    .filter(([, conf]) => conf.value !== undefined)
    .map(([, conf]) => compileProcessor(conf, compile, owner));
  return (variables, context) => {
    // Processors nest without a content object between them.
    if (steps.length > 0) context.rendering.spend(steps.length, owner);
    return reduceInOrder(steps, (result, process) => process(result, context), variables);
  };
}

function compileProcessor(conf: Conf, compile: Compiler, owner: Conf): Process {
  const name = conf.value ?? '';
  const processor = compile.services.registry.processors.get(name);
  if (processor) return processor(conf, compile, owner);
  return (_variables, context) => {
    context.missing(`the data processor ${name}`, conf);
    throw new TypoScriptError(`the data processor ${name} is not registered`, conf);
  };
}
