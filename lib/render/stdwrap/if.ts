import { andThen } from '../../async/awaitable.js';
import { toBool } from '../../php/casts.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Compiler, Getter } from '../compiler.js';

/** Whether the tests under an `if` hold. With none, they do. */
export function compileIf(conf: Conf, compile: Compiler): Getter<boolean> {
  if (!conf.has('isTrue')) return () => true;
  const isTrue = compile.property(conf, 'isTrue');
  return (context) => andThen(isTrue(context), toBool);
}
