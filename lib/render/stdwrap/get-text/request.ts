import { andThen } from '../../../async/awaitable.js';
import { replaceRecursive } from '../../../php/arrays.js';
import { toText } from '../../../php/casts.js';
import { buildQuery } from '../../../php/query-string.js';
import { splitTrimmed } from '../../../php/strings.js';
import { Uri } from '../../../project/sites/uri.js';
import type { Conf, ConfData } from '../../../typoscript/conf.js';
import type { Context } from '../../context.js';
import { lastImageInfo } from '../../images/last-image.js';
import { compileLinkVars } from '../../links/link-vars.js';
import { urlPrefix } from '../../public-url.js';
import { PageInformation } from '../../templates/page-information.js';
import { RequestVariable } from '../../typoscript/conditions/request.js';
import { localRootline } from '../../typoscript/local-rootline.js';
import { userOf } from './aspects.js';
import { type Lookup, pathInto, pathIntoOneOf, type Source } from './source.js';

/** TYPO3's number for a request that is not for the backend. */
const FRONTEND = 1;

/** `GP:name`, where a posted value wins over one in the URL. */
export const parameter = pathInto(({ route, request: { body } }) =>
  body ? replaceRecursive(route.query, body) : route.query,
);

const REQUEST_ATTRIBUTES: Lookup = {
  applicationType: () => FRONTEND,
  'frontend.page.information': (context) => new PageInformation(context),
  'frontend.typoscript': ({ compile, config }) => ({
    flatSettings: compile.constants,
    configArray: compile.once(asData, config),
    get setupArray() {
      return compile.once(asData, compile.setup);
    },
  }),
  'frontend.user': frontendUser,
  language: ({ language }) => language,
  normalizedParams: ({ rendering }) => new RequestVariable(rendering).normalizedParams,
  routing: ({ route }) => route.arguments,
  site: ({ site }) => site,
};

const requestAttribute = pathIntoOneOf(REQUEST_ATTRIBUTES);

const requestPart = pathIntoOneOf({
  ...REQUEST_ATTRIBUTES,
  cookieParams: (context) => context.request.cookies,
  headers: ({ rendering }) => new RequestVariable(rendering).headers,
  method: (context) => context.request.method,
  parsedBody: (context) => context.request.body,
  queryParams: ({ route }) => route.query,
  requestTarget: (context) => normalizedParam('requestUri', context),
  serverParams: serverVariables,
  uri: (context) => Uri.parse(toText(normalizedParam('requestUrl', context))),
});

/** `request:routing|pageId`: the parts and the attributes of TYPO3's request object. */
export const request: Source = (key) => {
  const [name, ...path] = splitTrimmed(key, '|');
  return name === 'attributes' ? requestAttribute(path.join('|')) : requestPart(key);
};

/** `TSFE:id`: what TypoScript used to read from the frontend controller. TYPO3 14 keeps a few of its names. */
export const frontendController = pathIntoOneOf({
  config: (context) => ({ rootLine: context.rendering.use(localRootline), config: formerConfig(context) }),
  contentPid: ({ route }) => route.contentPageId,
  fe_user: frontendUser,
  id: ({ page }) => page.uid,
  lastImageInfo,
  linkVars,
  page: ({ page }) => page,
  rootLine: ({ route }) => route.rootline.toReversed(),

  absRefPrefix: beforeVersion14(urlPrefix),
  MP: beforeVersion14(({ route }) => route.mountPoint),
  sys_language_uid: beforeVersion14(({ language }) => language.languageId),
  type: beforeVersion14(({ route }) => route.type),
});

const formerConfig = beforeVersion14(({ compile, config }) => compile.once(asData, config));

export function beforeVersion14<T>(read: (context: Context) => T): (context: Context) => T | '' {
  return (context) => (context.project.version < 14 ? read(context) : '');
}

function asData(conf: Conf): ConfData {
  return conf.toData();
}

/** A fact about the request, under the name that it has in TYPO3's `NormalizedParams`. */
export function normalizedParam(name: string, { rendering }: Context): unknown {
  return Reflect.get(new RequestVariable(rendering).normalizedParams, name);
}

/** What a web server would hand to PHP. */
export function serverVariables(context: Context): ReadonlyMap<string, unknown> {
  const { request } = context;
  const variables = new Map<string, unknown>([
    ['HTTPS', request.scheme === 'https' ? 'on' : ''],
    ['QUERY_STRING', request.queryString],
    ['REMOTE_ADDR', request.ip],
    ['REQUEST_METHOD', request.method],
    ['REQUEST_SCHEME', request.scheme],
    ['REQUEST_URI', normalizedParam('requestUri', context)],
    ['SERVER_NAME', normalizedParam('requestHostOnly', context)],
  ]);
  for (const [header, value] of Object.entries(request.headers)) {
    variables.set(`HTTP_${header.toUpperCase().replaceAll('-', '_')}`, [value].flat().join(', '));
  }
  return variables;
}

function frontendUser(context: Context): unknown {
  return andThen(userOf(context), (user) => ({ user, userId: user?.uid, userName: user?.username }));
}

function linkVars({ compile, config, route }: Context): string {
  const query = buildQuery(compile.once(compileLinkVars, config.child('linkVars'))(route.query));
  return query && `&${query}`;
}
