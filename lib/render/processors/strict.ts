import { TypoScriptError } from '../errors.js';
import type { Processor } from '../extension.js';
import { conditional } from './conditional.js';

/** A processor that fails on a property which it does not know, as TYPO3's menu processors do, unless its `if` skips it. */
export function strictProcessor(known: readonly string[], processor: Processor): Processor {
  return conditional((conf, compile, owner) => {
    const unknown = [...conf.children.keys()].filter((key) => conf.has(key) && !known.includes(key));
    if (unknown.length === 0) return processor(conf, compile, owner);
    return () => {
      throw new TypoScriptError(`the processor ${conf.value} has no property ${unknown.join(', ')}`, conf);
    };
  });
}
