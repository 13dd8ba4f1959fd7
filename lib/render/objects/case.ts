import { andThen } from '../../async/awaitable.js';
import { toBool } from '../../php/casts.js';
import type { ContentObject, Renderer } from '../extension.js';
import { onlyIf } from './frame.js';

/** CASE: renders the property that `key` names, or `default`. */
export const caseObject: ContentObject = (conf, compile) => {
  const setCurrent = compile.property(conf, 'setCurrent');
  const key = compile.property(conf, 'key');
  const branches = new Map([...compile.children(conf)].filter(([name]) => conf.text(name) !== ''));
  const fallback = branches.get('default') ?? (() => '');
  const stdWrap = compile.textWrap(conf.child('stdWrap'));

  const renderBranch: Renderer = (context) =>
    andThen(key(context), (name) => (branches.get(name) ?? fallback)(context));
  return onlyIf(conf, compile, (context) =>
    andThen(setCurrent(context), (current) => {
      if (toBool(current)) context.current = current;
      return andThen(renderBranch(context), (content) => stdWrap(content, context));
    }),
  );
};
