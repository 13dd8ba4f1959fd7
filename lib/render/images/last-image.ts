import type { Context } from '../context.js';
import type { ImageResource } from './img-resource.js';

const lastImage = (): { resource?: ImageResource } => ({});

export function noteLastImage(resource: ImageResource, { rendering }: Context): void {
  rendering.use(lastImage).resource = resource;
}

/** `TSFE:lastImageInfo`: what the latest IMAGE showed. Its paths are relative to the public folder. */
export function lastImageInfo({ rendering }: Context): Record<string, unknown> | undefined {
  const { resource } = rendering.use(lastImage);
  if (!resource) return undefined;
  const { image, file } = resource;
  const relative = (url = ''): string => url.replace(/^\//, '');
  const modified = file?.record?.modificationTime;
  return {
    0: image.width,
    1: image.height,
    2: image.extension,
    3: relative(image.url),
    origFile: relative(file?.url),
    origFile_mtime: modified,
    _mtime: modified,
    originalFile: file?.record,
    processedFile: { publicUrl: image.url, width: image.width, height: image.height },
  };
}
