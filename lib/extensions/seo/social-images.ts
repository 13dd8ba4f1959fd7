import { toBool, toInt, toText } from '../../php/casts.js';
import type { Context } from '../../render/context.js';
import { absoluteUrl } from '../../render/public-url.js';

export interface SocialImage {
  readonly url: string;
  readonly width: number;
  readonly height: number;
  readonly alt: string;
}

/** The pictures in a field of the page, for previews in social networks. */
export async function socialImages(field: string, context: Context): Promise<SocialImage[]> {
  if (!toBool(context.page[field])) return [];
  const references = await context.records.files.referencesOf('pages', field, context.page);
  return references.map((reference) => ({
    url: absoluteUrl(reference.publicUrl ?? '', context),
    width: toInt(reference.property('width')),
    height: toInt(reference.property('height')),
    alt: toText(reference.property('alternative')),
  }));
}
