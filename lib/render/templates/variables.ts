import { andThen, reduceInOrder } from '../../async/awaitable.js';
import { withVariable } from '../../fluid/runtime/variable.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Compiler } from '../compiler.js';
import { TypoScriptError } from '../errors.js';
import type { Process } from '../extension.js';
import { FAULT_CODES } from './faults.js';

/** Adds the `variables` of an object, each the text of a content object. Those that it sets itself are `reserved`. */
export function compileVariables(conf: Conf, compile: Compiler, reserved: readonly string[]): Process {
  const objects = [...compile.children(conf.child('variables'))];
  const taken = objects.find(([name]) => reserved.includes(name))?.[0];
  if (taken !== undefined) {
    throw new TypoScriptError(
      `${conf.value} sets the variable "${taken}" itself`,
      conf.child('variables').child(taken),
      conf.value === 'PAGEVIEW' ? FAULT_CODES.reservedInPageView : FAULT_CODES.reservedVariable,
    );
  }
  return (variables, context) =>
    reduceInOrder(
      objects,
      (all, [name, render]) => andThen(render(context), (text) => withVariable(all, name, text)),
      variables,
    );
}
