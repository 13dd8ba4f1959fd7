import type { Arguments } from '../../../fluid/helper.js';
import { pluginNamespace } from '../../../fluid/helpers/typo3/form/form.js';
import { arrayFrom, entriesOf } from '../../../php/arrays.js';
import type { LinkOptions } from '../../links/options.js';
import { define } from '../define.js';
import { PAGE_ARGUMENTS, pageOptions, renderPageLink, renderPageUrl } from './page.js';

const ACTION_ARGUMENTS = {
  ...PAGE_ARGUMENTS,
  action: { type: 'string' },
  arguments: { type: 'array' },
  controller: { type: 'string' },
  extensionName: { type: 'string' },
  pluginName: { type: 'string' },
  format: { type: 'string' },
} as const;

/** `f:link.action`: a link to a page with the arguments of an Extbase plugin. */
export const linkActionHelper = define({
  tagName: 'a',
  arguments: ACTION_ARGUMENTS,
  render: (args, call) => renderPageLink(actionOptions(args), call),
});

/** `f:uri.action`: the address of such a link. */
export const uriActionHelper = define({
  arguments: ACTION_ARGUMENTS,
  render: (args, call) => renderPageUrl(actionOptions(args), call),
});

function actionOptions(args: Arguments<typeof ACTION_ARGUMENTS>): LinkOptions {
  const { extensionName, pluginName, controller, action } = args;
  if (!extensionName || !pluginName || !controller || !action) {
    throw new Error('a link to an action needs extensionName, pluginName, controller and action');
  }
  const pluginArguments = arrayFrom([
    ['controller', controller],
    ['action', action],
    ...entriesOf(args.arguments ?? []),
  ]);
  const additionalParams = arrayFrom([
    ...entriesOf(args.additionalParams ?? []),
    [pluginNamespace(extensionName, pluginName), pluginArguments],
  ]);
  return pageOptions({ ...args, pageUid: args.pageUid || undefined, additionalParams });
}
