import { type Awaitable, reduceInOrder } from '../../async/awaitable.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Compiler } from '../compiler.js';
import type { Context } from '../context.js';

/** A compiled stdWrap, or one step of it. */
export type StdWrap = (content: unknown, context: Context) => Awaitable<unknown>;

const steps: Record<string, (conf: Conf, compile: Compiler) => StdWrap> = {
  field: (conf) => (_content, context) => context.record[conf.value ?? ''],
};

/** A closure over just the steps that a node sets, in TYPO3's order. */
export function compileStdWrap(conf: Conf, compile: Compiler): StdWrap {
  const chosen = Object.entries(steps).flatMap(([name, step]) =>
    conf.has(name) ? step(conf.child(name), compile) : [],
  );
  return (content, context) => reduceInOrder(chosen, (result, step) => step(result, context), content);
}
