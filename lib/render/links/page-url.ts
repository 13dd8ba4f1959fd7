import { type Awaitable, andThen } from '../../async/awaitable.js';
import { toBool } from '../../php/casts.js';
import { rawUrlEncode } from '../../php/url-encoding.js';
import type { Uri } from '../../project/sites/uri.js';
import { isAbsolute, type LinkJob } from './options.js';
import type { PageTarget } from './page-target.js';

const UNFIT_FOR_FRAGMENT = /[^\w.~!$&'()*+,;=:@/?%-]+|%(?![\da-f]{2})/gi;

/** The shortest address that reaches the page from here, unless an absolute one is asked for. */
export function pageUrl(target: PageTarget, section: string, job: LinkJob): Awaitable<string | undefined> {
  const { context } = job;
  const { site, language, page, query } = target;
  const fragment = section === '' ? '' : section.replace(UNFIT_FOR_FRAGMENT, rawUrlEncode);
  const needsHost = isAbsolute(job) || site !== context.site || language.base.host !== context.language.base.host;
  if (fragment !== '' && !needsHost && isThisDocument(target, job)) return `#${fragment}`;
  const uri = context.services.router.url({ site, language, page, parameters: query, fragment }, context);
  return andThen(uri, (found) => found && (needsHost ? withOrigin(found, job) : found.relative));
}

function isThisDocument({ language, page, query }: PageTarget, { options, context }: LinkJob): boolean {
  const mayDropParameters = toBool(options.addQueryString) && options.addQueryStringExclude !== undefined;
  const isSamePage = language === context.language && page.uid === context.page.uid && !context.route.isBorrowed;
  return isSamePage && query.size === 0 && !mayDropParameters && !context.config.flag('baseURL');
}

/** As in TYPO3, the pages of a site whose base has no host have none either. */
function withOrigin(uri: Uri, { options }: LinkJob): string {
  if (uri.host === '') return uri.relative;
  return `${options.scheme || uri.scheme || 'https'}://${uri.authority}${uri.relative}`;
}
