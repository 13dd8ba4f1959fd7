import { type Awaitable, andThen } from '../../async/awaitable.js';
import { type ArrayKey, countOf, entriesOf, type PhpArray, replaceRecursive } from '../../php/arrays.js';
import { toBool } from '../../php/casts.js';
import { buildQuery, parseQuery } from '../../php/query-string.js';
import { remembering } from '../../php/remembering.js';
import { splitList, trim } from '../../php/strings.js';
import { urlEncode } from '../../php/url-encoding.js';
import type { PageDestination } from '../../routing/links/destination.js';
import { without } from '../../routing/parameters.js';
import type { Rendering } from '../rendering.js';
import { compileLinkVars } from './link-vars.js';
import type { LinkJob } from './options.js';

export type PageQuery = Map<ArrayKey, unknown>;

/** Links to the same record, or to this page in each language, have the same parameters. */
const queryParser = (): ((text: string) => PhpArray) => remembering((text: string) => parseQuery(text));

const copiedQueries = (): Map<string, string> => new Map();

const keptParameters = ({ compile, config, route }: Rendering): PhpArray =>
  compile.once(compileLinkVars, config.child('linkVars'))(route.query);

/** The parameters of a page link. Later sources win: linkVars, the request, the link's own. */
export function pageQuery(destination: PageDestination, job: LinkJob): Awaitable<PageQuery> {
  const { options, parts, context } = job;
  // The query in the fifth part of a link replaces the property; TYPO3 does not add the two.
  const params = parts.additionalParams ? `&${parts.additionalParams}` : (options.additionalParams ?? '');
  const written = destination.query ? `${params}&${destination.query}` : params;
  if (!options.wrapParams) return combine(written, destination, job);
  return andThen(options.wrapParams(written, context), (wrapped) => combine(wrapped, destination, job));
}

function combine(params: string, { type }: PageDestination, job: LinkJob): PageQuery {
  const { options, context } = job;
  const text = copiedQuery(job) + trim(params);
  let parameters = text.startsWith('&') ? context.rendering.use(queryParser)(text) : undefined;
  if (options.queryParameters) parameters = replaceRecursive(parameters ?? [], options.queryParameters);
  if (context.config.has('linkVars')) {
    parameters = replaceRecursive(context.rendering.use(keptParameters), parameters ?? []);
  }
  const query: PageQuery = new Map(parameters && entriesOf(parameters));
  query.delete('id');
  if (toBool(type)) query.set('type', type);
  if (options.noCache) query.set('no_cache', 1);
  return query;
}

function copiedQuery({ options, context }: LinkJob): string {
  const { addQueryString, addQueryStringExclude = '' } = options;
  if (!toBool(addQueryString) || addQueryString === 'false') return '';
  const { routeArguments, queryArguments } = context.route.arguments;
  const copied = addQueryString === 'untrusted' ? replaceRecursive(queryArguments, routeArguments) : routeArguments;
  if (countOf(copied) === 0) return '';
  const known = context.rendering.use(copiedQueries);
  const key = `${addQueryString} ${addQueryStringExclude}`;
  const query = known.get(key) ?? queryWithout(copied, addQueryStringExclude);
  known.set(key, query);
  return query;
}

function queryWithout(copied: PhpArray, excludedNames: string): string {
  const excluded = parseQuery(splitList(excludedNames).map(urlEncode).join('&'));
  const query = buildQuery(without(copied, excluded));
  return query && `&${query}`;
}
