import type { Awaitable } from '../async/awaitable.js';
import { isArray } from '../php/arrays.js';
import { toText } from '../php/casts.js';
import { jsonEncode } from '../php/json.js';
import type { Conf } from '../typoscript/conf.js';
import type { Compiler } from './compiler.js';
import type { Context } from './context.js';

export type UserFuncCall = (content: unknown, context: Context) => Awaitable<unknown>;

/**
 * Calls the JavaScript that is registered under the PHP name in a node's value. It receives `properties` as plain
 * data: for `postUserFunc` and its kin those are the node's own, for USER those of the object.
 */
export function compileUserFunc(node: Conf, compile: Compiler, properties = node): UserFuncCall {
  const name = node.value?.trim() ?? '';
  const userFunc = compile.services.registry.userFuncs.get(name);
  if (userFunc) return (content, context) => userFunc(content, properties.toData(), context);
  return (content, context) => {
    context.missing(`the user function ${name}`, node);
    return content;
  };
}

/** What JavaScript has returned, as text. Data becomes JSON, which the JSON object embeds as it is. */
export function printResult(result: unknown): string {
  const isData = isArray(result) || (result instanceof Object && result.toString === Object.prototype.toString);
  return isData ? jsonEncode(result) : toText(result);
}
