import { formHelperWith, pluginNamespace } from '../../fluid/helpers/typo3/form/form.js';
import { arrayFrom, entriesOf } from '../../php/arrays.js';
import type { Context } from '../context.js';
import { createUrl } from '../links/create-link.js';
import { pageOptions } from './links/page.js';

const NAME_OF_ACTION = /^\w*$/;

/** `f:form` in a site. It leads to a page, unless `action` is an address. */
export const siteFormHelper = formHelperWith<Context>((args, context) => {
  const { action, controller, extensionName, pluginName } = args;
  if (!NAME_OF_ACTION.test(action ?? '')) return action;
  // A view of the app is no page, and a form without an action comes back to it.
  if (context.route.isBorrowed && !args.pageUid) return action;
  const parameters = entriesOf(args.additionalParams ?? []);
  if (extensionName && pluginName) {
    const named = Object.entries({ action, controller }).filter(([, name]) => name);
    const pluginArguments = arrayFrom([...entriesOf(args.arguments ?? []), ...named]);
    parameters.push([pluginNamespace(extensionName, pluginName), pluginArguments]);
  }
  const options = pageOptions({
    ...args,
    pageUid: args.pageUid || undefined,
    language: undefined,
    linkAccessRestrictedPages: undefined,
    additionalParams: arrayFrom(parameters),
  });
  return createUrl(options, context);
});
