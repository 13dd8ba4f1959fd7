import { type Context, php } from '../../../extension-api/index.js';
import { merged } from '../../../php/merged.js';
import { mappingOf } from '../../../project/mapping.js';
import { print, recognize, throughArrays, toJson, valueAt } from '../json/embed.js';
import { fillJson } from '../json/uncached.js';
import { features, isHeadless } from '../mode.js';
import { describeHead } from './seo.js';
import { singleElement } from './single-element.js';

/** What happens to JSON once the page is rendered: its uncached parts run, and then `seo` is filled in. */
export async function completeBody(draft: string, context: Context): Promise<string> {
  const body = context.rendering.uncachedParts.size > 0 ? await fillJson(draft, context) : draft;
  if (!isHeadless(context) || !context.config.flag('disableAllHeaderCode')) return body;
  const element = context.services.use(features).has('elementBodyResponse') ? singleElement(body, context) : undefined;
  return element ?? withSeo(body, context);
}

/** A `seo.title` in the answer is what asks for the whole block. */
async function withSeo(body: string, context: Context): Promise<string> {
  const json = recognize(body, context);
  if ((valueAt(json, 'seo', 'title') ?? null) === null) return body;
  const head = await describeHead(php.toText(valueAt(json, 'appearance', 'layout')), context);
  const seo = merged(mappingOf(valueAt(json, 'seo')), head);
  return print(throughArrays(toJson(merged(mappingOf(valueAt(json)), { seo }))), context);
}
