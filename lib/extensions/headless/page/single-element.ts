import { isArray, itemOf, type PhpArray, valuesOf } from '../../../php/arrays.js';
import { toInt } from '../../../php/casts.js';
import { jsonDecode } from '../../../php/json.js';
import type { Context } from '../../../render/context.js';
import { print, toJson } from '../json/embed.js';

const METHODS = ['POST', 'PUT', 'DELETE'];
/** An element lies directly in `content`, or in one of its columns. */
const USUAL_DEPTH = 2;

/** A form may ask with `responseElementId` for its own element in place of the page. Undefined if none does. */
export function singleElement(body: string, context: Context): string | undefined {
  const { method, body: posted = [] } = context.request;
  const id = toInt(itemOf(posted, 'responseElementId'));
  const page = id !== 0 && METHODS.includes(method) ? jsonDecode(body) : undefined;
  if (!isArray(page)) return undefined;
  const depth = toInt(itemOf(posted, 'responseElementRecursive')) ? Number.POSITIVE_INFINITY : USUAL_DEPTH;
  return print(toJson(findElement(itemOf(page, 'content'), id, depth) ?? []), context);
}

function findElement(parent: unknown, id: number, depth: number): PhpArray | undefined {
  if (!isArray(parent) || depth === 0) return undefined;
  for (const item of valuesOf(parent).filter(isArray)) {
    const found = toInt(itemOf(item, 'id')) === id ? item : findElement(item, id, depth - 1);
    if (found) return found;
  }
  return undefined;
}
