import { type Awaitable, andThen } from '../../async/awaitable.js';
import { parseAttributes } from '../../html/attributes.js';
import { toBool, toInt } from '../../php/casts.js';
import { rawUrlEncode } from '../../php/url-encoding.js';
import type { Page } from '../../records/pages/page.js';
import type { Link } from './link.js';
import type { LinkJob, LoginLink } from './options.js';

const PROPERTY = 'typolinkLinkAccessRestrictedPages';

/** Undefined where restricted pages are not linked at all. */
export function loginLinkOf({ options, context: { config } }: LinkJob): LoginLink | undefined {
  if (options.login || !config.flag(PROPERTY)) return options.login;
  return {
    page: config.text(PROPERTY),
    addParams: config.text(`${PROPERTY}_addParams`),
    aTagParams: config.child(PROPERTY).text('ATagParams'),
  };
}

/** Turns a link to a page that the visitor may not see into one to the login page. */
export function leadToLogin(link: Link, page: Page, type: string, job: LinkJob): Awaitable<void> {
  const login = loginLinkOf(job);
  if (!login || login.page === 'NONE' || job.options.linkAccessRestrictedPages) return;
  if (job.context.records.pages.allowsGroups(page)) return;
  const additionalParams = login.addParams
    .replaceAll('###RETURN_URL###', rawUrlEncode(link.url))
    .replaceAll('###PAGE_ID###', String(page.uid));
  const parameter = `${toInt(login.page)}${toBool(type) ? `,${type}` : ''}`;
  return andThen(job.follow({ parameter, additionalParams, linkAccessRestrictedPages: true }), (loginLink) => {
    link.url = loginLink?.url ?? '';
    link.addAttributes(parseAttributes(login.aTagParams));
  });
}
