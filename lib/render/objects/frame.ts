import { type Awaitable, andThen } from '../../async/awaitable.js';
import { toBool } from '../../php/casts.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Compiler } from '../compiler.js';
import type { Context } from '../context.js';
import type { Renderer } from '../extension.js';
import { compileIf } from '../stdwrap/if.js';
import { wrap } from '../stdwrap/wrap.js';

/** Renders an object only while its `if` holds. */
export function onlyIf(conf: Conf, compile: Compiler, render: Renderer): Renderer {
  if (!conf.child('if').hasChildren) return render;
  const holds = compileIf(conf.child('if'), compile);
  return (context) => andThen(holds(context), (isMet) => (isMet ? render(context) : ''));
}

/** The `wrap` and then the `stdWrap` with which many objects end. */
export function compileFinish(conf: Conf, compile: Compiler): (content: string, context: Context) => Awaitable<string> {
  const stdWrap = compile.textWrap(conf.child('stdWrap'));
  if (!conf.has('wrap')) return stdWrap;
  const wrapper = compile.property(conf, 'wrap');
  return (content, context) =>
    andThen(wrapper(context), (around) => stdWrap(toBool(around) ? wrap(content, around) : content, context));
}
