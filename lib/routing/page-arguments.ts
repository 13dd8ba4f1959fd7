import type { PhpArray } from '../php/arrays.js';

/** What a URL says beside the page. Conditions and templates read it, so it has the names of TYPO3's getters. */
export interface PageArguments {
  readonly pageId: number;
  readonly pageType: string;
  /** Those in the path and those in the query. */
  readonly arguments: PhpArray;
  /** Those in the path. */
  readonly routeArguments: PhpArray;
  /** Those in the path that can take only a known set of values, and so need no cHash. */
  readonly staticArguments: PhpArray;
  /** All that are not static. */
  readonly dynamicArguments: PhpArray;
  readonly queryArguments: PhpArray;
}
