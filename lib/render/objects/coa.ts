import type { ContentObject } from '../extension.js';
import { renderLater } from '../uncached.js';
import { onlyIf, withWraps } from './common-properties.js';

/** COA: its numbered objects, from the lowest number to the highest. */
export const coaObject: ContentObject = (conf, compile) => {
  return onlyIf(conf, compile, withWraps(conf, compile, compile.objects(conf)));
};

/** COA_INT: a COA that is rendered on every request, inside a cached page. */
export const coaIntObject: ContentObject = (conf) => {
  if (!conf.hasChildren) return () => '';
  const coa = conf.withValue('COA');
  return (context) => renderLater(coa, context);
};
