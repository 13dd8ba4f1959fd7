import type { Helpers } from '../../helper.js';
import { bytesHelper } from './bytes.js';
import { cropHelper } from './crop.js';
import { currencyHelper } from './currency.js';
import { dateHelper } from './date.js';
import { htmlentitiesDecodeHelper, htmlentitiesHelper } from './entities.js';
import { flashMessagesHelper } from './flash-messages.js';
import { formHelpers } from './form/index.js';
import { paddingHelper } from './padding.js';

/** The helpers that TYPO3 adds to the `f` namespace and that need no site. */
export const typo3Helpers: Helpers = {
  flashMessages: flashMessagesHelper,
  'format.bytes': bytesHelper,
  'format.crop': cropHelper,
  'format.currency': currencyHelper,
  'format.date': dateHelper,
  'format.htmlentities': htmlentitiesHelper,
  'format.htmlentitiesDecode': htmlentitiesDecodeHelper,
  'format.padding': paddingHelper,
  ...formHelpers,
};
