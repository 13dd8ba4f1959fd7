import { andThen } from '../../async/awaitable.js';
import type { ContentObject } from '../extension.js';
import { renderLater } from '../uncached.js';
import { compileFinish, onlyIf } from './frame.js';

/** COA: its numbered objects, from the lowest number to the highest. */
export const coaObject: ContentObject = (conf, compile) => {
  const parts = compile.objects(conf);
  const finish = compileFinish(conf, compile);
  return onlyIf(conf, compile, (context) => andThen(parts(context), (content) => finish(content, context)));
};

/** COA_INT: a COA that is rendered on every request, inside a cached page. */
export const coaIntObject: ContentObject = (conf) => {
  if (!conf.hasChildren) return () => '';
  const coa = conf.withValue('COA');
  return (context) => renderLater(coa, context);
};
