import type { Helpers } from '../../fluid/helper.js';
import { cObjectHelper } from './c-object.js';
import { siteDateHelper } from './date.js';
import { imageHelpers } from './images/index.js';
import { linkHelpers } from './links/index.js';
import { formatHtmlHelper, sanitizeHtmlHelper } from './rich-text.js';

/** The view helpers that need a site, by their name in the `f` namespace. Their host is the render `Context`. */
export const helpers: Helpers = {
  cObject: cObjectHelper,
  'format.date': siteDateHelper,
  'format.html': formatHtmlHelper,
  'sanitize.html': sanitizeHtmlHelper,
  ...imageHelpers,
  ...linkHelpers,
};
