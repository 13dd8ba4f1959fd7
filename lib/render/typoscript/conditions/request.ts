import { arrayFrom, itemOf, type PhpArray } from '../../../php/arrays.js';
import { toInt, toText } from '../../../php/casts.js';
import type { PageRequest } from '../../../routing/request.js';
import { type ConditionScope, objectWith } from './scope.js';

const HOST_AND_PORT = /^(.*?)(?::(\d+))?$/s;

/** `request` in a condition. */
export class RequestVariable {
  readonly #scope: ConditionScope;

  constructor(scope: ConditionScope) {
    this.#scope = scope;
  }

  get queryParams(): PhpArray {
    return this.#scope.route.query;
  }

  get parsedBody(): PhpArray {
    return this.#scope.request.body ?? [];
  }

  /** Each header has a list of values. */
  get headers(): PhpArray {
    const sent = Object.entries(this.#scope.request.headers).filter(([, value]) => value !== undefined);
    return arrayFrom(sent.map(([name, value]) => [name, [value].flat()]));
  }

  get cookieParams(): PhpArray {
    return this.#scope.request.cookies;
  }

  get site(): object {
    return this.#scope.route.site;
  }

  get siteLanguage(): object {
    return this.#scope.route.language;
  }

  get pageArguments(): object {
    const found = this.#scope.route.arguments;
    return objectWith({ ...found, get: (name: unknown) => itemOf(found.arguments, toText(name)) });
  }

  get frontendUser(): object {
    return objectWith({ userId: this.#scope.visitor?.id });
  }

  get normalizedParams(): object {
    return objectWith(normalize(this.#scope.request));
  }
}

function normalize({ scheme, host, mountPath, path, queryString, headers, ip }: PageRequest): object {
  const [, hostOnly, port] = HOST_AND_PORT.exec(host) ?? [];
  const origin = `${scheme}://${host}`;
  const belowSite = path + (queryString && `?${queryString}`);
  const header = (name: string): string => [headers[name] ?? []].flat().join(', ');
  return {
    https: scheme === 'https',
    httpHost: host,
    requestHost: origin,
    requestHostOnly: hostOnly,
    requestPort: toInt(port),
    requestUri: mountPath + belowSite,
    requestUrl: origin + mountPath + belowSite,
    requestDir: `${origin}${mountPath}/`,
    requestScript: `${origin}${mountPath}/index.php`,
    scriptName: `${mountPath}/index.php`,
    siteUrl: `${origin}${mountPath}/`,
    sitePath: `${mountPath}/`,
    siteScript: belowSite.slice(1),
    pathInfo: '',
    queryString,
    remoteAddress: ip,
    remoteHost: '',
    behindReverseProxy: false,
    httpReferer: header('referer'),
    httpUserAgent: header('user-agent'),
    httpAcceptEncoding: header('accept-encoding'),
    httpAcceptLanguage: header('accept-language'),
  };
}
