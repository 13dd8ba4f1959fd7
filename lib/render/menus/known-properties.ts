import type { Conf } from '../../typoscript/conf.js';
import { TypoScriptError } from '../errors.js';

/** The menu processors refuse properties that they do not know, as TYPO3's do. */
export function checkProperties(conf: Conf, known: readonly string[]): void {
  const unknown = [...conf.children.keys()].filter((key) => conf.has(key) && !known.includes(key));
  if (unknown.length > 0)
    throw new TypoScriptError(`the processor ${conf.value} has no property ${unknown.join(', ')}`, conf);
}
