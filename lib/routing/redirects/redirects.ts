import { type Awaitable, andThen } from '../../async/awaitable.js';
import { type PhpArray, replaceRecursive } from '../../php/arrays.js';
import { toBool, toInt, toText } from '../../php/casts.js';
import { buildQuery, parseQuery } from '../../php/query-string.js';
import { encodePath } from '../../php/url-encoding.js';
import { Uri } from '../../project/sites/uri.js';
import type { Row } from '../../records/database/database.js';
import type { Records } from '../../records/records.js';
import { destinationOf, urlOfPage } from '../destination.js';
import { inKeyOrder } from '../page-arguments.js';
import { plainRoute } from '../pages/plain-route.js';
import type { PageRequest } from '../request.js';
import type { LinkRedirect, Redirect, Route } from '../route.js';
import type { Rules } from '../rules.js';
import { absolute, redirect, requestUrl, type Visit } from '../visit.js';
import { type RedirectMatch, RedirectTable } from './redirect-table.js';

const TABLE = 'sys_redirect';
const HOST_BEFORE_GROUP = /^https?:\/\/[^/?#$]+(?=\$\d)/i;
const STATUSES = [301, 302, 303, 307, 308];
const USUAL_STATUS = 307;

/** A request that need not belong to a site: a former domain is redirected too. */
export type RedirectScope = Visit | (Pick<Visit, 'rules' | 'request' | 'records'> & { readonly site?: undefined });

/** The redirects that editors keep in `sys_redirect`. They come before all pages. */
export class Redirects {
  readonly #tables = new WeakMap<readonly Row[], RedirectTable>();

  constructor(private readonly rules: Rules) {}

  /** @param path Decoded. */
  find(path: string, scope: RedirectScope): Awaitable<Redirect | Route | undefined> {
    return andThen(this.#match(path, scope.request, scope.records), (match) => match && answer(match, scope));
  }

  #match(path: string, request: PageRequest, records: Records): Awaitable<RedirectMatch | undefined> {
    const schema = records.table(TABLE);
    if (!schema) return undefined;
    return andThen(records.reading.store.smallTables.rows(schema, records.reading), (rows) => {
      const table = this.#tables.get(rows) ?? new RedirectTable(rows, this.rules.logger);
      this.#tables.set(rows, table);
      for (const match of table.matches(Uri.parse(request.origin).authority, path, request.queryString)) {
        if (!toBool(match.row.disabled) && records.visibility.isPublished(schema, match.row)) return match;
      }
      return undefined;
    });
  }
}

function answer({ row, groups }: RedirectMatch, scope: RedirectScope): Awaitable<Redirect | Route | undefined> {
  const status = STATUSES.find((known) => known === toInt(row.target_statuscode)) ?? USUAL_STATUS;
  const kept = toBool(row.keep_query_parameters) ? scope.request.query : [];
  const destination = destinationOf(row.target);
  const leadTo = (url: string | undefined): Redirect | undefined => {
    const location = toBool(row.force_https) ? url?.replace(/^http:/, 'https:') : url;
    return location === undefined || isSameAddress(location, requestUrl(scope.request))
      ? undefined
      : redirect(status, location);
  };

  if (destination.kind === 'url') return leadTo(absolute(targetUri(destination.url, groups, kept), scope.request));
  if (destination.kind === 'page') {
    const isThere = scope.records.pages.get(destination.pageId, { ignoreGroups: true });
    const site = scope.rules.sites.siteOf(destination.pageId, scope.records.pages.tree);
    const found = isThere && andThen(urlOfPage(destination, scope, kept), leadTo);
    return andThen(found, (toPage) => toPage && { ...toPage, site });
  }
  const query = buildQuery(kept);
  return (
    scope.site && linkFromRoot({ parameter: toText(row.target), additionalParams: query && `&${query}`, status }, scope)
  );
}

/** `$1` takes what the pattern caught. That comes from the visitor, so it can add nothing but path and text. */
function targetUri(target: string, groups: RedirectMatch['groups'], kept: PhpArray): Uri {
  const caught = (placeholder: string, index: string): string => {
    if (Number(index) >= groups.length) return placeholder;
    const [text = ''] = (groups[Number(index)] ?? '').split('?', 1);
    return encodePath(text);
  };
  // In `https://example.org$1` the placeholder belongs to the path.
  const written = Uri.parse(target.replace(HOST_BEFORE_GROUP, '$&/'));
  const [path, ownQuery, fragment] = [written.path, written.query, written.fragment].map((part) =>
    part.replace(/\$(\d)/g, caught),
  );
  const query = toBool(kept) ? buildQuery(replaceRecursive(kept, parseQuery(ownQuery ?? ''))) : ownQuery;
  return written.with({ path: path?.replace(/^\/+/, '/'), query, fragment });
}

function isSameAddress(left: string, right: string): boolean {
  const [one, other] = [left, right].map((url) => {
    const uri = Uri.parse(url);
    return uri.with({ query: buildQuery(inKeyOrder(parseQuery(uri.query))), fragment: '' }).toString();
  });
  return one === other;
}

/** A link to a file or record is built as the site's root page would build it. */
function linkFromRoot(link: LinkRedirect, visit: Visit): Route | undefined {
  const route = plainRoute(visit.site.rootPageId, visit);
  return route && { ...route, link };
}
