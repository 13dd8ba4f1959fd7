import { andThen } from '../../async/awaitable.js';
import { toBool } from '../../php/casts.js';
import { rememberingShort } from '../../php/remembering.js';
import { maySupplyContentElement } from '../../project/packages/suppliers.js';
import type { ContentObject } from '../extension.js';
import type { Transform } from '../stdwrap/step.js';
import { onlyIf, withStdWrap } from './common-properties.js';

/** CASE: renders the property that `key` names, or `default`. */
export const caseObject: ContentObject = (conf, compile) => {
  const key = compile.property(conf, 'key');
  const branches = new Map([...compile.children(conf)].filter(([name]) => conf.text(name) !== ''));
  const fallback = branches.get('default') ?? (() => '');
  const isContentElements =
    conf.at('key.field').value === 'CType' && conf.child('default') === compile.setup.at('tt_content.default');
  const mayBeSupplied = rememberingShort((type) => maySupplyContentElement(type, compile.services.project));
  const renderNamed: Transform = (name, context) => {
    const branch = branches.get(name);
    if (branch) return branch(context);
    if (isContentElements && mayBeSupplied(name)) context.missing(`the content element ${name}`);
    return fallback(context);
  };
  const renderBranch = withStdWrap(conf, compile, (context) =>
    andThen(key(context), (name) => renderNamed(name, context)),
  );
  if (!conf.has('setCurrent')) return onlyIf(conf, compile, renderBranch);

  const setCurrent = compile.property(conf, 'setCurrent');
  return onlyIf(conf, compile, (context) =>
    andThen(setCurrent(context), (current) => {
      if (toBool(current)) context.current = current;
      return renderBranch(context);
    }),
  );
};
