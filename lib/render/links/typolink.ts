import { type Awaitable, andThen } from '../../async/awaitable.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Compiler } from '../compiler.js';
import type { Context } from '../context.js';
import { wrap } from '../stdwrap/wrap.js';
import { ANY_TEXT, createLink, unlinkedText } from './create-link.js';
import type { Link } from './link.js';
import { compileLinkOptions } from './typolink-options.js';

/** Compiled TypoScript that makes something of a link's text. */
export type Linker<T> = (text: string, context: Context) => Awaitable<T>;

/** `typolink`: the text as a link, or what `returnLast` asks for. Where no link can be built, the text alone. */
export function compileTypolink(conf: Conf, compile: Compiler): Linker<string | Link> {
  const getOptions = compile.once(compileLinkOptions, conf);
  const print = compilePrinting(conf, compile);
  const needsText = conf.text('returnLast') !== 'url' || conf.has('userFunc');
  return (text, context) =>
    andThen(getOptions(context), (options) =>
      andThen(createLink(options, needsText ? text : ANY_TEXT, context), (link) =>
        link ? print(link, context) : unlinkedText(options, text),
      ),
    );
}

function compilePrinting(conf: Conf, compile: Compiler): (link: Link, context: Context) => Awaitable<string | Link> {
  const returnLast = conf.text('returnLast');
  if (returnLast === 'url' || returnLast === 'target') return (link) => link[returnLast];
  if (returnLast === 'result') return (link) => link;
  if (!conf.has('wrap')) return (link) => link.toHtml();
  const getWrap = compile.property(conf, 'wrap');
  const wrapsInside = conf.flag('ATagBeforeWrap');
  return (link, context) =>
    andThen(getWrap(context), (around) =>
      wrapsInside ? `${link.openingTag()}${wrap(link.text, around)}</a>` : wrap(link.toHtml(), around),
    );
}
