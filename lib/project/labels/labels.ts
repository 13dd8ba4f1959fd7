import type { Locale } from '../sites/locale.js';

export interface Labels {
  /** The label that `LLL:EXT:key/…/file.xlf:id` or `domain:id` names. `LLL:` may be left out. */
  translate(reference: string, locale: Locale | string): string | undefined;
  /** All labels of a file or domain by id. */
  all(fileOrDomain: string, locale: Locale | string): ReadonlyMap<string, string>;
}
