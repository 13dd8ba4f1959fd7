import { andThen } from '../../../async/awaitable.js';
import { replaceRecursive } from '../../../php/arrays.js';
import { toText } from '../../../php/casts.js';
import { buildQuery } from '../../../php/query-string.js';
import { Uri } from '../../../project/sites/uri.js';
import type { Context } from '../../context.js';
import { lastImageInfo } from '../../images/last-image.js';
import { compileLinkVars } from '../../links/link-vars.js';
import { urlPrefix } from '../../public-url.js';
import { PageInformation } from '../../templates/page-information.js';
import { RequestVariable } from '../../typoscript/conditions/request.js';
import { localRootline } from '../../typoscript/local-rootline.js';
import { userOf } from './aspects.js';
import { pathInto, pathIntoOneOf } from './source.js';

/** `GP:name`, where a posted value wins over one in the URL. */
export const parameter = pathInto(({ route, request: { body } }) =>
  body ? replaceRecursive(route.query, body) : route.query,
);

/** `request:routing|pageId`: the parts and the attributes of TYPO3's request object. */
export const request = pathIntoOneOf({
  cookieParams: (context) => context.request.cookies,
  'frontend.page.information': (context) => new PageInformation(context),
  'frontend.typoscript': ({ compile }) => ({ flatSettings: compile.constants }),
  'frontend.user': frontendUser,
  headers: ({ rendering }) => new RequestVariable(rendering).headers,
  language: ({ language }) => language,
  method: (context) => context.request.method,
  normalizedParams: ({ rendering }) => new RequestVariable(rendering).normalizedParams,
  parsedBody: (context) => context.request.body,
  queryParams: ({ route }) => route.query,
  requestTarget: (context) => normalizedParam('requestUri', context),
  routing: ({ route }) => route.arguments,
  site: ({ site }) => site,
  uri: (context) => Uri.parse(toText(normalizedParam('requestUrl', context))),
});

/** `TSFE:id`: what TypoScript used to read from the frontend controller. */
export const frontendController = pathIntoOneOf({
  absRefPrefix: urlPrefix,
  config: ({ rendering, config }) => ({ rootLine: rendering.use(localRootline), config: config.toData() }),
  contentPid: ({ route }) => route.contentPageId,
  fe_user: frontendUser,
  id: ({ page }) => page.uid,
  lastImageInfo,
  linkVars,
  MP: ({ route }) => route.mountPoint,
  page: ({ page }) => page,
  rootLine: ({ route }) => route.rootline.toReversed(),
  sys_language_uid: ({ language }) => language.languageId,
  type: ({ route }) => route.type,
});

/** A fact about the request, under the name that it has in TYPO3's `NormalizedParams`. */
export function normalizedParam(name: string, { rendering }: Context): unknown {
  return Reflect.get(new RequestVariable(rendering).normalizedParams, name);
}

function frontendUser(context: Context): unknown {
  return andThen(userOf(context), (user) => ({ user, userId: user?.uid, userName: user?.username }));
}

function linkVars({ compile, config, route }: Context): string {
  const query = buildQuery(compile.once(compileLinkVars, config.child('linkVars'))(route.query));
  return query && `&${query}`;
}
