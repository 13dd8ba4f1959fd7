import type { Helpers } from '../../../fluid/helper.js';
import { linkActionHelper, uriActionHelper } from './action.js';
import { linkEmailHelper } from './email.js';
import { linkExternalHelper, uriExternalHelper } from './external.js';
import { linkFileHelper } from './file.js';
import { linkPageHelper, uriPageHelper } from './page.js';
import { resourceHelper, uriResourceHelper } from './resource.js';
import { transformHtmlHelper } from './transform-html.js';
import { linkTypolinkHelper, uriTypolinkHelper } from './typolink.js';

/** The view helpers for links and addresses. */
export const linkHelpers: Helpers = {
  'link.action': linkActionHelper,
  'link.email': linkEmailHelper,
  'link.external': linkExternalHelper,
  'link.file': linkFileHelper,
  'link.page': linkPageHelper,
  'link.typolink': linkTypolinkHelper,
  resource: resourceHelper,
  'transform.html': transformHtmlHelper,
  'uri.action': uriActionHelper,
  'uri.external': uriExternalHelper,
  'uri.page': uriPageHelper,
  'uri.resource': uriResourceHelper,
  'uri.typolink': uriTypolinkHelper,
};
