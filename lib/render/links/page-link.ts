import { type Awaitable, andThen, reduceInOrder } from '../../async/awaitable.js';
import { isInteger, toBool, toText } from '../../php/casts.js';
import { escapeHtml } from '../../php/escape.js';
import { merged } from '../../php/merged.js';
import { trim } from '../../php/strings.js';
import { decodeLink } from '../../records/link-parts.js';
import { Doktype, type Page, type PageOptions } from '../../records/pages/page.js';
import { type PageDestination, parseDestination } from '../../routing/links/destination.js';
import { Conf } from '../../typoscript/conf.js';
import type { Context } from '../context.js';
import { Link } from './link.js';
import { findPage, pagesIn, reachableTarget } from './linked-page.js';
import { leadToLogin, loginLinkOf } from './login-link.js';
import { type LinkJob, targetFor } from './options.js';
import { pageQuery } from './page-query.js';
import { locatePage, type PageTarget } from './page-target.js';
import { pageUrl } from './page-url.js';
import { type LinkedAddress, plainAddress } from './plain-page-links.js';

const NOT_VIEWABLE: readonly number[] = [Doktype.spacer, Doktype.folder];
const TITLE_AS_HTML = Conf.from({ parseFunc: '< lib.parseFunc', 'parseFunc.': { makelinks: '0' } });

export function linkToPage(destination: PageDestination, job: LinkJob): Awaitable<Link | undefined> {
  const { options, context } = job;
  const access: PageOptions = { ignoreGroups: options.linkAccessRestrictedPages ?? loginLinkOf(job) !== undefined };
  const named = findPage(destination, access, context);
  if (!named) return undefined;
  return andThen(pageQuery(destination, job), (query) => {
    const isPlain = query.size === 0 && !(options.section ?? destination.fragment);
    const known =
      isPlain && plainAddress(named, access.ignoreGroups === true, job, () => addressOf(named, access, job));
    if (known) return finish(pageLink(named, known, job), known.target.page, destination, job);

    const target = locatePage(named, query, access, job);
    if (!target) return undefined;
    const linkPage = linkPageOf(named, target, access, context);
    const link = linkPage ? linkThrough(linkPage, target, job) : linkDirectly(named, target, destination, job);
    return andThen(link, (built) => built && finish(built, target.page, destination, job));
  });
}

/** The address of an ordinary page. Undefined for any other, and where it does not follow from the page tree alone. */
function addressOf(named: Page, access: PageOptions, job: LinkJob): LinkedAddress | undefined {
  const { context } = job;
  const target = locatePage(named, new Map(), access, job);
  if (!target || NOT_VIEWABLE.includes(target.page.doktype) || linkPageOf(named, target, access, context)) return;
  if (target.query.size > 0 || !context.services.router.hasPlainUrls(target.site, target.language)) return;
  const url = pageUrl(target, '', job);
  return typeof url === 'string' ? { target, url } : undefined;
}

/**
 * The link page whose link takes the place of this one. One whose target is hidden is linked like any other page.
 * Before TYPO3 14 a shortcut to a link page leads on to its address.
 */
function linkPageOf(
  named: Page,
  { page, language }: PageTarget,
  access: PageOptions,
  context: Context,
): Page | undefined {
  if (!context.project.typo3.has('typolinkPages')) return page.doktype === Doktype.link ? page : undefined;
  if (named.doktype !== Doktype.link) return undefined;
  const pages = pagesIn(language, context);
  const translated = pages.translate(named);
  return reachableTarget(translated, pages, access) && translated;
}

/** A page of the type "link" is replaced by the link that it holds. */
function linkThrough(page: Page, { language }: PageTarget, job: LinkJob): Awaitable<Link | undefined> {
  const { options, parts, context } = job;
  const held = decodeLink(toText(context.project.typo3.has('typolinkPages') ? page.link : page.url));
  const leadsToPage = parseDestination(held.url)?.kind === 'page';
  const link = job.follow(
    merged(options, {
      parameter: { url: held.url, target: held.target, class: '', title: '', additionalParams: held.additionalParams },
      extTarget: options.extTarget || trim(toText(page.target)) || parts.target || undefined,
      pageTarget: undefined,
      aTagParams: undefined,
      title: undefined,
      userFunc: undefined,
      ...(leadsToPage && { language: language.languageId, additionalParams: undefined, section: undefined }),
    }),
  );
  return andThen(link, (built) => {
    if (!built?.url) return undefined;
    built.text = job.text;
    // The outer link sets it again, at its own place among the attributes.
    built.attributes.delete('rel');
    return built;
  });
}

function linkDirectly(
  named: Page,
  target: PageTarget,
  destination: PageDestination,
  job: LinkJob,
): Awaitable<Link | undefined> {
  const { options, context } = job;
  if (NOT_VIEWABLE.includes(target.page.doktype)) return undefined;
  const fragment = fragmentOf(options.section ?? destination.fragment, context);
  const url = andThen(fragment, (section) => pageUrl(target, section, job));
  return andThen(url, (found) => (found === undefined ? undefined : pageLink(named, { target, url: found }, job)));
}

function pageLink(named: Page, { target, url }: LinkedAddress, job: LinkJob): Link {
  const link = new Link('page', url, job.text, windowTargetOf(named, target, job));
  link.pageId = target.page.uid;
  link.site = target.site;
  return link;
}

/** Before TYPO3 14 a page of another site counts as external. */
function windowTargetOf(named: Page, { page, site }: PageTarget, job: LinkJob): string {
  const { options, context } = job;
  if (site !== context.site && context.project.typo3.has('otherSitesAreExternal')) return targetFor('extTarget', job);
  const stored = (page.uid === named.uid && options.pageTarget) || toText(page.target);
  return trim(stored) || targetFor('target', job);
}

/** A number names a content element. */
function fragmentOf(written: string, context: Context): Awaitable<string> {
  const section = trim(written);
  if (!toBool(section)) return '';
  const hooks = context.services.registry.hooks('linkFragment');
  const anchor = isInteger(section) ? `c${section}` : section;
  return reduceInOrder(hooks, (fragment, hook) => hook(fragment, context), anchor);
}

function finish(link: Link, page: Page, destination: PageDestination, job: LinkJob): Awaitable<Link> {
  return andThen(leadToLogin(link, page, destination.type, job), () => {
    if (link.text !== '') return link;
    return andThen(titleAsHtml(page.title, job.context), (text) => Object.assign(link, { text }));
  });
}

function titleAsHtml(title: string, context: Context): Awaitable<string> {
  const { compile } = context;
  if (!compile.setup.child('lib').child('parseFunc').hasChildren) return escapeHtml(title);
  return compile.textWrap(TITLE_AS_HTML)(title, context);
}
