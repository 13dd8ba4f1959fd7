import type { Awaitable } from '../../async/awaitable.js';
import { toBool, toInt, toText } from '../../php/casts.js';
import { Context } from '../../render/context.js';
import { selfClosing } from '../../render/document/doctype.js';
import { attributeText } from '../../render/document/markup.js';
import { createUrl } from '../../render/links/create-link.js';
import { incidentalParameters } from '../../render/links/incidental-parameters.js';
import { Rendering } from '../../render/rendering.js';

export async function addCanonicalLink(context: Context): Promise<void> {
  const href = await canonicalUrl(context);
  if (href === '') return;
  context.document.headerData.add(
    `<link${attributeText({ rel: 'canonical', href })}${selfClosing(context.config).trim()}>\n`,
  );
}

/** The address that the page's editor set, else that of the page which lends it its content, else its own. */
export async function canonicalUrl(context: Context): Promise<string> {
  const { config, page } = context;
  if (config.flag('disableCanonical') || toBool(page.no_index)) return '';
  return (await absoluteUrlOf(toText(page.canonical_link), context)) || (await lenderUrl(context)) || ownUrl(context);
}

function absoluteUrlOf(parameter: string, context: Context): Awaitable<string> {
  return toBool(parameter) ? createUrl({ parameter, absolute: true }, context) : '';
}

function lenderUrl(context: Context): Awaitable<string> {
  const { contentPageId } = context.route;
  if (contentPageId === toInt(context.page.uid)) return '';
  const lender = context.records.pages.get(contentPageId);
  return absoluteUrlOf(toText(lender?.canonical_link) || String(contentPageId), context);
}

function ownUrl(context: Context): Awaitable<string> {
  const { page, records, route } = context;
  if (!records.pages.rootline(toInt(page.uid)).some((ancestor) => toBool(ancestor.is_siteroot))) return '';
  const options = {
    parameter: `${page.uid},${route.type}`,
    absolute: true,
    addQueryString: '1',
    addQueryStringExclude: incidentalParameters(context).join(','),
  };
  return createUrl(options, route.mountPoint === '' ? context : outsideMountPoint(context));
}

/** Links stay inside a mount point, while the canonical address is the page's own place in the tree. */
function outsideMountPoint({ services, request, route, compile, config }: Context): Context {
  const input = { request, route: { ...route, mountPoint: '' }, visitor: undefined, compile, config };
  return Context.forPage(new Rendering(services, input));
}
