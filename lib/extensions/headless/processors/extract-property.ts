import { andThen } from '../../../async/awaitable.js';
import { itemAtPath } from '../../../php/arrays.js';
import { splitList } from '../../../php/strings.js';
import { TypoScriptError } from '../../../render/errors.js';
import type { Processor } from '../../../render/extension.js';

/** ExtractPropertyProcessor: keeps nothing but the value at the dotted path in `key`, under the name in `as`. */
export const extractPropertyProcessor: Processor = (conf, compile) => {
  const path = splitList(conf.text('key'), '.');
  const getName = compile.property(conf, 'as');
  return (variables, context) => {
    if (!conf.flag('as') || !conf.flag('key')) throw new TypoScriptError('the processor needs "key" and "as"', conf);
    return andThen(getName(context), (name) => ({ [name]: itemAtPath(variables, path) ?? null }));
  };
};
