import { type Context, php } from '../../extension-api/index.js';
import { ALL_LANGUAGES, languageOf } from './models/languages.js';
import { NEWS } from './names.js';
import { requestedStory } from './request.js';

/** Whether a language has the story of the URL. Only a strict language can lack it. */
export async function isAvailableIn(languageId: number, context: Context): Promise<boolean> {
  if (requestedStory(context) === 0 || context.site.language(languageId)?.fallbackType !== 'strict') return true;
  const languages = await context.perPage(languagesOfStory);
  return languages.has(languageId) || languages.has(ALL_LANGUAGES);
}

async function languagesOfStory(context: Context): Promise<Set<number>> {
  const uid = requestedStory(context);
  const { records } = context;
  const story = await records.find(NEWS, uid, { ignoreVisibility: true, translate: false });
  const isOriginal = story !== undefined && php.toInt(story.l10n_parent) === 0;
  const own = isOriginal && records.visibility.isPublished(records.existingTable(NEWS), story) ? [story] : [];
  return new Set([...own, ...(await records.translations(NEWS, uid))].map(languageOf));
}

/** Takes the hreflang links away that lead to a language without the story. */
export async function narrowHreflang(context: Context): Promise<void> {
  const { hreflang } = context.document;
  if (!hreflang?.size || requestedStory(context) <= 0) return;
  for (const language of context.site.languages.values()) {
    const isListed = hreflang.has(language.hreflang);
    if (isListed && !(await isAvailableIn(language.languageId, context))) hreflang.delete(language.hreflang);
  }
  if (hreflang.size <= 2) hreflang.delete('x-default');
}
