import type { Helpers } from '../../helper.js';
import { countrySelectHelperWith } from './form/country-select.js';
import { type LabelSource, translateHelperWith } from './translate.js';

/** The helpers whose text depends on the language. */
export function localizedHelpers<Host>(labels: LabelSource<Host>): Helpers {
  return { 'form.countrySelect': countrySelectHelperWith(labels), translate: translateHelperWith(labels) };
}
