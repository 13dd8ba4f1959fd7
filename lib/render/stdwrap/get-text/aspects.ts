import { type Awaitable, andThen } from '../../../async/awaitable.js';
import { itemOf } from '../../../php/arrays.js';
import { formatDate } from '../../../php/dates/format-date.js';
import { splitList } from '../../../php/strings.js';
import type { Row } from '../../../records/database/database.js';
import type { Context } from '../../context.js';
import { nowOf, zoneOf } from '../clock.js';
import type { Lookup, Source } from './source.js';

const EVERYBODY = 0;
const GUESTS = -1;
const LOGGED_IN = -2;

const LEGACY_OVERLAY_TYPES = { off: '0', mixed: '1', on: 'hideNonTranslated', includeFloating: 'hideNonTranslated' };

/** What TYPO3's Context API knows. What is left out, such as `backend.user:isLoggedIn`, is never set here. */
const ASPECTS: Lookup = {
  'backend.user:id': () => 0,
  'date:accessTime': (context) => nowOf(context) - (nowOf(context) % 60),
  'date:iso': (context) => formatDate('c', nowOf(context), zoneOf(context)),
  'date:timestamp': nowOf,
  'date:timezone': zoneOf,
  'frontend.user:groupIds': (context) => groupIdsOf(context).join(','),
  'frontend.user:groupNames': groupNamesOf,
  'frontend.user:username': (context) => andThen(userOf(context), (user) => user?.username ?? ''),
  'frontend.user:id': ({ rendering }) => rendering.visitor?.id ?? 0,
  'frontend.user:isLoggedIn': ({ rendering }) => rendering.visitor !== undefined,
  'language:contentId': ({ records }) => records.language.contentId,
  'language:fallbackChain': ({ records }) => records.language.fallbackChain.join(','),
  'language:id': ({ records }) => records.language.id,
  'language:legacyOverlayType': ({ records }) => LEGACY_OVERLAY_TYPES[records.language.overlayType],
  'language:overlayType': ({ records }) => records.language.overlayType,
  'workspace:id': () => 0,
  'workspace:isLive': () => true,
};

/** `context:language:id` */
export const aspect: Source = (key) => itemOf(ASPECTS, splitList(key, ':').join(':')) ?? (() => '');

/** The row of `fe_users` with the id that the app gives for the visitor. */
export function userOf({ records, rendering: { visitor } }: Context): Awaitable<Row | undefined> {
  return visitor && records.find('fe_users', visitor.id, { translate: false });
}

function groupIdsOf({ rendering: { visitor } }: Context): number[] {
  return visitor ? [EVERYBODY, LOGGED_IN, ...visitor.groups] : [EVERYBODY, GUESTS];
}

function groupNamesOf({ records, rendering: { visitor } }: Context): Awaitable<string> {
  const groups = records.findAll('fe_groups', visitor?.groups ?? [], { translate: false });
  return andThen(groups, (rows) => rows.map(({ title }) => title).join(','));
}
