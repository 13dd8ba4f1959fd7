import { type FormArguments, formHelperWith } from '../../fluid/helpers/typo3/form/form.js';
import { replaceRecursive } from '../../php/arrays.js';
import type { Context } from '../context.js';
import { actionParameters } from '../extbase/action-parameters.js';
import { createUrl } from '../links/create-link.js';
import { pageOptions } from './links/page.js';

const NAME_OF_ACTION = /^\w*$/;

/** `f:form` in a site. It leads to a page, unless `action` is an address. */
export const siteFormHelper = formHelperWith<Context>(
  urlOf,
  (args, context) => actionParameters(args, context)?.namespace,
  // A preview has an Extbase request only to name its package, and cannot know whether a plugin renders the template.
  (context) => context.extbaseRequest !== undefined && !context.services.isPreview,
);

function urlOf(args: FormArguments, context: Context): ReturnType<typeof createUrl> | undefined {
  const { action, additionalParams = [] } = args;
  if (!NAME_OF_ACTION.test(action ?? '')) return action;
  // A view of the app is no page, and a form without an action comes back to it.
  if (!context.isSitePage && !args.pageUid) return action;
  const plugin = actionParameters(args, context);
  const options = pageOptions(
    {
      ...args,
      pageUid: args.pageUid || plugin?.pageUid,
      language: undefined,
      linkAccessRestrictedPages: undefined,
      additionalParams: replaceRecursive(additionalParams, plugin ? { [plugin.namespace]: plugin.arguments } : []),
    },
    context,
  );
  return createUrl(options, context);
}
