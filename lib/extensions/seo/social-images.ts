import { cropVariant } from '../../images/crop-variants.js';
import { toBool, toText } from '../../php/casts.js';
import type { Context } from '../../render/context.js';
import { imageFileOf } from '../../render/images/image-file.js';
import { scaleFile } from '../../render/images/scale.js';
import { absoluteUrl } from '../../render/public-url.js';

export interface SocialImage {
  readonly url: string;
  readonly width: number;
  readonly height: number;
  readonly alt: string;
}

const MAX_WIDTH = 2000;

/** The pictures in a field of the page, cropped for previews in social networks. */
export async function socialImages(field: string, context: Context): Promise<SocialImage[]> {
  if (!toBool(context.page[field])) return [];
  const images: SocialImage[] = [];
  for (const reference of await context.records.files.referencesOf('pages', field, context.page)) {
    const { cropArea } = cropVariant(toText(reference.property('crop')), 'social');
    const image = await scaleFile(imageFileOf(reference), { cropArea, maxWidth: MAX_WIDTH }, context);
    if (!image?.url) continue;
    const { width, height } = image;
    images.push({
      url: absoluteUrl(image.url, context),
      width,
      height,
      alt: toText(reference.property('alternative')),
    });
  }
  return images;
}
