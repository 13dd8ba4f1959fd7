import { toFloat, toInt, toText } from '../../../php/casts.js';
import { splitIntegers } from '../../../php/strings.js';
import type { Context } from '../../../render/context.js';
import { createUrl } from '../../../render/links/create-link.js';
import { conditionSql } from '../../../render/select/clauses.js';
import type { SitemapProvider } from './provider.js';

const MAX_DEPTH = 99;

/** The visible pages of the site that exist in this language. */
export const pagesSitemap: SitemapProvider = async (config, context) => {
  const { pages } = context.records;
  const rootId = config.integer('rootPage') || context.site.rootPageId;
  const excluded = splitIntegers(config.text('excludePagesRecursive'));
  const excludedTypes = splitIntegers(config.text('excludedDoktypes'));
  const matching = await idsMatching(conditionSql(config.text('additionalWhere')), context);
  const listed = [...new Set([rootId, ...pages.descendantIds(rootId, MAX_DEPTH, { exclude: excluded })])]
    .filter((uid) => matching?.has(uid) ?? true)
    .sort((left, right) => left - right)
    .flatMap((uid) => pages.get(uid) ?? [])
    .filter((page) => !excludedTypes.includes(toInt(page.doktype)) && pages.isSuitableForLanguage(page));
  return {
    entries: listed.map((data) => ({
      data,
      lastMod: toInt(data.SYS_LASTCHANGED) || toInt(data.tstamp),
      changefreq: data.sitemap_changefreq,
      priority: toFloat(data.sitemap_priority),
    })),
    urlOf: (page) => createUrl({ parameter: toText(page.uid), absolute: true }, context),
  };
};

async function idsMatching(where: string, { records }: Context): Promise<Set<number> | undefined> {
  if (where === '') return undefined;
  const rows = await records.query(`SELECT uid FROM pages WHERE ${where}`);
  return new Set(rows.map(({ uid }) => toInt(uid)));
}
