import { toInt, toText } from '../../php/casts.js';
import { merged } from '../../php/merged.js';
import type { Site } from '../../project/sites/site.js';
import type { SiteLanguage } from '../../project/sites/site-language.js';
import { joinMounts } from '../../records/pages/mount-points.js';
import { Doktype, type Page, type PageOptions } from '../../records/pages/page.js';
import type { Pages } from '../../records/pages/pages.js';
import { closestMount } from './closest-mount.js';
import { followShortcuts, isAvailable, pagesIn, reachableTarget } from './linked-page.js';
import { mappedMount } from './mount-map.js';
import type { LinkJob } from './options.js';
import type { PageQuery } from './page-query.js';

/** Where a page link ends, after shortcuts and mount points. */
export interface PageTarget {
  readonly site: Site;
  readonly language: SiteLanguage;
  /** Translated. */
  readonly page: Page;
  readonly query: PageQuery;
}

/** Takes the language out of the query, and puts the mount points in. */
export function locatePage(named: Page, query: PageQuery, access: PageOptions, job: LinkJob): PageTarget | undefined {
  const { context } = job;
  const untranslated = pagesIn(undefined, context);
  const askedId = takeLanguageId(named, query, job);
  const original = originalOf(named, untranslated, access);
  if (!original) return undefined;
  const end = targetOfTranslation(original, named, access, job) ?? followShortcuts(original, untranslated, access);
  // A shortcut may name a translation, and then leads into its language.
  const languageId = end.l10n_parent > 0 ? end.sys_language_uid : askedId;
  const last = originalOf(end, untranslated, access);
  const found = last && enterMounts(followShortcuts(last, untranslated, access), query, access, job);
  if (!found) return undefined;

  const site = context.services.router.siteOf(found.uid, context.records, toText(query.get('MP')));
  const language = site?.language(languageId);
  if (!site || !language) return undefined;
  const pages = pagesIn(language, context);
  // The translation may be a shortcut where the original is none.
  const page = languageId > 0 ? followShortcuts(pages.translate(found), pages, access) : found;
  return isAvailable(page, language, pages) ? { site, language, page, query } : undefined;
}

function originalOf(page: Page, untranslated: Pages, access: PageOptions): Page | undefined {
  return page.l10n_parent > 0 ? untranslated.get(page.l10n_parent, access) : page;
}

/** A link that names its language, as those of menus do, follows the translation of a shortcut before the original. */
function targetOfTranslation(original: Page, named: Page, access: PageOptions, job: LinkJob): Page | undefined {
  const languageId = named === original ? toInt(job.options.language) : named.sys_language_uid;
  if (languageId <= 0) return undefined;
  const pages = pagesIn(undefined, job.context);
  const translation = pages.translations(original.uid).findLast((page) => page.sys_language_uid === languageId);
  if (translation?.doktype !== Doktype.shortcut && translation?.doktype !== Doktype.link) return undefined;
  const start = merged(translation, { uid: original.uid });
  const target = reachableTarget(start, pages, access);
  return target === start ? undefined : target;
}

function takeLanguageId(named: Page, query: PageQuery, { options, context }: LinkJob): number {
  const asked = options.language ?? query.get('_language') ?? query.get('L') ?? 'current';
  query.delete('_language');
  query.delete('L');
  if (named.l10n_parent > 0) return named.sys_language_uid;
  return asked === 'current' ? context.language.languageId : toInt(asked);
}

/** A mount point that its target replaces gives that page. */
function enterMounts(page: Page, query: PageQuery, access: PageOptions, { context }: LinkJob): Page | undefined {
  const pages = pagesIn(undefined, context);
  const closest = closestMount(page.uid, pages, context);
  const mount = pages.mount(page);
  const replacing = mount?.overlay ? mount : undefined;
  const parameter = joinMounts(closest, replacing?.parameter);
  const shortcutId = toInt(page._SHORTCUT_ORIGINAL_PAGE_UID);
  const isFromOtherSite = (): boolean =>
    shortcutId > 0 && context.services.router.siteOf(shortcutId, context.records) !== context.site;
  if (parameter !== '' && !isFromOtherSite()) query.set('MP', parameter);
  const mapped = query.has('MP') ? '' : mappedMount(page.uid, context);
  if (mapped !== '') query.set('MP', mapped);
  return replacing ? pages.get(replacing.mounted.uid, access) : page;
}
