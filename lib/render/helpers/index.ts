import type { Helpers } from '../../fluid/helper.js';
import { cObjectHelper } from './c-object.js';

/** The view helpers that need a site, by their name in the `f` namespace. Their host is the render `Context`. */
export const helpers: Helpers = {
  cObject: cObjectHelper,
};
