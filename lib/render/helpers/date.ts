import { dateHelperWith } from '../../fluid/helpers/typo3/date.js';
import { toText } from '../../php/casts.js';
import type { Context } from '../context.js';
import { nowOf, zoneOf } from '../stdwrap/clock.js';

/** `f:format.date` in the site's time zone and the page's language. */
export const siteDateHelper = dateHelperWith((context: Context) => ({
  now: nowOf(context),
  zone: zoneOf(context),
  patternZone: zoneOf(context),
  locale: context.language.locale.name,
  format: toText(context.project.settings.get('SYS/ddmmyy')) || 'Y-m-d',
}));
