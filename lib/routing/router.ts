import { type Awaitable, andThen } from '../async/awaitable.js';
import { rawUrlDecode } from '../php/url-encoding.js';
import type { Project } from '../project/project.js';
import { Locale } from '../project/sites/locale.js';
import type { Site } from '../project/sites/site.js';
import type { SiteLanguage } from '../project/sites/site-language.js';
import type { Uri } from '../project/sites/uri.js';
import { languageAspectOf } from '../records/language.js';
import type { Records } from '../records/records.js';
import type { Store } from '../records/store.js';
import type { LoggedInUser } from '../records/visibility.js';
import type { Logger } from '../text/logger.js';
import type { RoutingAdditions } from './enhancers/aspects/aspect.js';
import { errorHandlerFor } from './error-handlers.js';
import { languageAt, matchInSite } from './match.js';
import { pageUrl, type UrlScope, type UrlTarget } from './pages/page-url.js';
import { plainRoute } from './pages/plain-route.js';
import { Redirects } from './redirects/redirects.js';
import type { PageRequest } from './request.js';
import type { ErrorHandler, Refusal, Route, RouteResult } from './route.js';
import { Rules } from './rules.js';
import type { SiteRequest } from './site-request.js';
import { hostNameOf } from './sites/trusted-hosts.js';

const SCRIPT = /^\/index\.php(?:\/|$)/;

export interface RouterParts {
  readonly project: Project;
  readonly store: Store;
  readonly logger: Logger;
  readonly added?: RoutingAdditions;
  readonly leaveToTypo3?: Rules['leaveToTypo3'];
}

/** What to take in place of the root page, and of the URL's language: an id, or a tag such as `de` or `de-AT`. */
export interface HomeWish {
  readonly pageId?: number | undefined;
  readonly language?: string | undefined;
}

/** From URL to page and from page to URL, by the same rules. */
export class Router {
  readonly #store: Store;
  readonly #rules: Rules;
  readonly #redirects: Redirects;

  constructor({ project, store, logger, added, leaveToTypo3 }: RouterParts) {
    this.#store = store;
    this.#rules = new Rules(project, logger, added, leaveToTypo3);
    this.#redirects = new Redirects(this.#rules);
  }

  /** What a request leads to. It waits only for an aspect or a redirect that is not in memory. */
  match(request: PageRequest, visitor?: LoggedInUser): Awaitable<RouteResult> {
    const rules = this.#rules;
    const hostName = rules.sites.trustedHostName(request);
    if (hostName === undefined) return undefined;
    if (!request.path.startsWith('/')) return { kind: 'refusal', status: 400, reason: 'The URL is malformed.' };
    const asSent = rawUrlDecode(request.mountPath + request.path);
    const path = SCRIPT.test(request.path)
      ? rawUrlDecode(request.mountPath + request.path.replace(SCRIPT, '/'))
      : asSent;
    const address = rules.sites.addressOf(request, hostName, path);
    if (!address) return this.#matchOutsideSites(asSent, request, visitor);

    const language = languageAt(address, request) ?? address.site.defaultLanguage;
    const siteRequest = this.#siteRequest(request, address.site, language, visitor);
    return andThen(
      this.#redirects.find(asSent, siteRequest),
      (redirect): Awaitable<RouteResult> => redirect ?? matchInSite(path, address, siteRequest),
    );
  }

  /**
   * A route for rendering outside of any page, as an error template or a view of the app does: to the root page, or
   * another one, in the site and language of the request's URL, or else of the first site.
   */
  home(request: PageRequest, visitor?: LoggedInUser, { pageId, language: wanted }: HomeWish = {}): Route | undefined {
    const { project } = this.#rules;
    const address = this.placeOf(request);
    const site = pageId ? this.siteOf(pageId, this.#store.records({ visitor })) : (address?.site ?? project.sites[0]);
    if (!site || site.fault) return undefined;
    const inUrl = address?.site === site ? address.language : undefined;
    const language = languageNamed(wanted, site) ?? inUrl ?? site.defaultLanguage;
    return plainRoute(pageId ?? site.rootPageId, this.#siteRequest(request, site, language, visitor));
  }

  /** The site and language whose base a request's URL starts with. */
  placeOf(request: PageRequest): { site: Site; language?: SiteLanguage } | undefined {
    const path = rawUrlDecode(request.mountPath + request.path);
    return this.#rules.sites.addressOf(request, hostNameOf(request.host) ?? '', path);
  }

  /** A page's address, with scheme and host as far as the language's base has them. Undefined if there is no such page. */
  url(target: UrlTarget, scope: UrlScope): Awaitable<Uri | undefined> {
    return pageUrl(target, scope, this.#rules);
  }

  /** Whether the address of a page without parameters follows from the page tree alone. */
  hasPlainUrls(site: Site, language: SiteLanguage): boolean {
    return !this.#rules.enhancersOf(site, language).concernPlainLinks;
  }

  /** The site that a page belongs to. */
  siteOf(pageId: number, records: Records, mountPoint = ''): Site | undefined {
    return this.#rules.sites.siteOf(pageId, records.pages.tree, mountPoint);
  }

  /** Whether the request's Host header may reach a link or a cache. */
  trusts(request: PageRequest): boolean {
    return this.#rules.sites.trustedHostName(request) !== undefined;
  }

  /** The host that a request is for: the one that a trusted proxy has forwarded, unless only `Host` names a site. */
  chooseHost(forwarded: string, direct: string): string {
    return this.#rules.sites.chooseHost(forwarded, direct);
  }

  /** How the site wants a refusal answered. */
  errorHandler(
    { status, site, language }: Refusal,
    request: PageRequest,
    visitor?: LoggedInUser,
  ): Awaitable<ErrorHandler | undefined> {
    if (!site) return undefined;
    const siteRequest = this.#siteRequest(request, site, language ?? site.defaultLanguage, visitor);
    return errorHandlerFor(status, siteRequest, visitor !== undefined);
  }

  /** A former domain may still have redirects. */
  #matchOutsideSites(path: string, request: PageRequest, visitor: LoggedInUser | undefined): Awaitable<RouteResult> {
    const rules = this.#rules;
    const found = this.#redirects.find(path, { rules, request, records: this.#store.records({ visitor }) });
    return andThen(found, (redirect) => {
      if (!redirect) rules.sites.reportIfUnknown(request.host);
      return redirect;
    });
  }

  #siteRequest(
    request: PageRequest,
    site: Site,
    language: SiteLanguage,
    visitor: LoggedInUser | undefined,
  ): SiteRequest {
    const records = this.#store.records({ visitor, language: languageAspectOf(language) });
    return { rules: this.#rules, request, site, language, records };
  }
}

function languageNamed(name: string | undefined, site: Site): SiteLanguage | undefined {
  if (name === undefined) return undefined;
  const languages = [...site.languages.values()];
  const wanted = new Locale(name);
  return (
    languages.find(({ languageId, locale }) => String(languageId) === name || locale.name === wanted.name) ??
    languages.find(({ locale }) => locale.languageCode === wanted.languageCode)
  );
}
