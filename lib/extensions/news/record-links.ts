import { Batch, type Context, php, type Row, type UserFunc } from '../../extension-api/index.js';
import { majorVersion } from './coverage.js';
import { storiesOf } from './models/stories.js';
import { CATEGORY, EXTERNAL_LINK, INTERNAL_LINK, NEWS, RELATIONS } from './names.js';

/** What a story that is a link leads to. Undefined for a story with a text of its own. */
export function destinationOf({ type, internalurl, externalurl }: Row): string | undefined {
  if (php.toText(type) === INTERNAL_LINK) return php.toText(internalurl);
  return php.toText(type) === EXTERNAL_LINK ? php.toText(externalurl) : undefined;
}

/** Since news 13, a record link to a story that is a link leads straight to that destination. */
export async function recordLink(
  { identifier, uid }: { identifier: string; uid: number },
  context: Context,
): Promise<string | undefined> {
  if (!identifier.startsWith('tx_news') || majorVersion(context.project) < 13) return undefined;
  const companions = (): number[] => storiesOf(context).relatedUids();
  const story = await context.records.find(NEWS, uid, { ignoreVisibility: true, translate: false, companions });
  return (story && destinationOf(story)) || undefined;
}

/** The `single_pid` of a story's first category that has one, or 0. */
export async function categoryPageOf(
  uid: number,
  context: Context,
  companions?: () => Iterable<number>,
): Promise<number> {
  return (await context.perPage(categoryPages).get(uid, companions)) ?? 0;
}

function categoryPages({ records }: Context): Batch<number> {
  const { name, story, target, where } = RELATIONS.categories;
  return new Batch(async (uids) => {
    const rows = await records.select(CATEGORY, {
      fields: `${name}.${story} AS story, single_pid`,
      join: `JOIN ${name} ON ${name}.${target} = ${CATEGORY}.uid`,
      where: `${where} AND single_pid > 0 AND ${name}.${story} IN (${uids})`,
      orderBy: `${name}.sorting, ${CATEGORY}.uid`,
      languageField: false,
      translate: false,
    });
    return new Map(rows.toReversed().map((row) => [php.toInt(row.story), php.toInt(row.single_pid)]));
  });
}

/** The user function that gives a record link the detail page of the story's category, else its `fallback`. */
export const linkTargetPage: UserFunc = async (_content, conf, context) => {
  const uid = php.toInt(await context.stdWrap(conf.news ?? '', Object(conf['news.'])));
  return String((uid > 0 && (await categoryPageOf(uid, context))) || php.toInt(conf.fallback));
};
