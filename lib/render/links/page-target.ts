import { toInt, toText } from '../../php/casts.js';
import type { Site } from '../../project/sites/site.js';
import type { SiteLanguage } from '../../project/sites/site-language.js';
import { joinMounts } from '../../records/pages/mount-points.js';
import type { Page, PageOptions } from '../../records/pages/page.js';
import { closestMount } from './closest-mount.js';
import { followShortcuts, isAvailable, pagesIn } from './linked-page.js';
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
  const languageId = takeLanguageId(named, query, job);
  const original = named.l10n_parent > 0 ? untranslated.get(named.l10n_parent, access) : named;
  const found = original && enterMounts(followShortcuts(original, untranslated, access), query, access, job);
  if (!found) return undefined;

  const site = context.services.router.siteOf(found.uid, context.records, toText(query.get('MP')));
  const language = site?.language(languageId);
  if (!site || !language) return undefined;
  const pages = pagesIn(language, context);
  const page = pages.translate(found);
  return isAvailable(page, language, pages) ? { site, language, page, query } : undefined;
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
