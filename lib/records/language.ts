/**
 * How translations are shown. `off`: only records of the language itself. `mixed`: translations laid over their
 * originals, and originals without one. `on`: only translated originals. `includeFloating`: those, and records that
 * exist in the language alone.
 */
export type OverlayType = 'off' | 'mixed' | 'on' | 'includeFloating';

/** The language in which records are read. */
export interface LanguageAspect {
  /** The language that was asked for, which pages are translated to. */
  readonly id: number;
  /** The language of the content. It differs when the page itself fell back to another language. */
  readonly contentId: number;
  readonly overlayType: OverlayType;
  readonly fallbackChain: readonly number[];
}

interface ConfiguredLanguage {
  readonly languageId: number;
  readonly fallbackType: string;
  readonly fallbackLanguageIds: readonly number[];
}

/** The language of records that show in every language. */
export const ALL_LANGUAGES = -1;

export const DEFAULT_LANGUAGE: LanguageAspect = {
  id: 0,
  contentId: 0,
  overlayType: 'includeFloating',
  fallbackChain: [],
};

const OVERLAY_TYPES: ReadonlyMap<string, OverlayType> = new Map([
  ['free', 'off'],
  ['fallback', 'mixed'],
  ['strict', 'includeFloating'],
]);

/** How a language of a site reads records. */
export function languageAspectOf({
  languageId,
  fallbackType,
  fallbackLanguageIds,
}: ConfiguredLanguage): LanguageAspect {
  const overlayType = OVERLAY_TYPES.get(fallbackType);
  return {
    id: languageId,
    contentId: languageId,
    overlayType: overlayType ?? 'off',
    fallbackChain: overlayType ? fallbackLanguageIds : [0],
  };
}

/** Whether content is fetched in the default language and translated afterwards. */
export function usesOverlays({ contentId, overlayType }: LanguageAspect): boolean {
  return contentId > 0 && overlayType !== 'off';
}
