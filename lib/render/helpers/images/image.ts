import { type Awaitable, andThen } from '../../../async/awaitable.js';
import type { Arguments } from '../../../fluid/helper.js';
import { trim } from '../../../php/strings.js';
import type { Context } from '../../context.js';
import type { Image } from '../../images/image.js';
import { findImageFile, type ImageFile, imageFileOf, propertyOf } from '../../images/image-file.js';
import { withoutPrefix } from '../../public-url.js';
import { define } from '../define.js';
import { CROP_ARGUMENTS, checkExtension, requireFile, scale, setPicture, urlOf, variantOf } from './scaling.js';

const ARGUMENTS = {
  src: { type: 'string', default: '' },
  treatIdAsReference: { type: 'boolean', default: false },
  image: { type: 'mixed' },
  ...CROP_ARGUMENTS,
  width: { type: 'string' },
  height: { type: 'string' },
  minWidth: { type: 'int' },
  minHeight: { type: 'int' },
  maxWidth: { type: 'int' },
  maxHeight: { type: 'int' },
  absolute: { type: 'boolean', default: false },
  base64: { type: 'boolean', default: false },
} as const;

type ImageArguments = Arguments<typeof ARGUMENTS>;

/** `f:image`: an `<img>` tag, with the file's own alternative text and title unless the template gives them. */
export const imageHelper = define({
  tagName: 'img',
  arguments: ARGUMENTS,
  render: (args, { host, tag, additionalArguments: { alt, title } }) =>
    withPicture(args, host, (src, image, file) => {
      setPicture(tag, src, image, variantOf(file, args));
      if (alt === undefined || alt === null || alt === '') tag.set('alt', alt ?? propertyOf(file, 'alternative'));
      const ownTitle = trim(propertyOf(file, 'title'));
      if ((title === undefined || title === null) && ownTitle !== '') tag.set('title', ownTitle);
      return tag.render();
    }),
});

/** `f:uri.image`: the address alone. */
export const imageUriHelper = define({
  arguments: ARGUMENTS,
  render: (args, { host }) => withPicture(args, host, (src) => src),
});

/** A file that is marked as missing, or that visitors cannot fetch, gives nothing. */
function withPicture(
  args: ImageArguments,
  context: Context,
  print: (src: string, image: Image, file: ImageFile) => string,
): Awaitable<string> {
  checkExtension(args.fileExtension, context);
  return andThen(fileOf(args, context), (file) => {
    if (file.record && file.url === undefined) return '';
    const { width, height, minWidth, minHeight, maxWidth, maxHeight, fileExtension: extension } = args;
    const { cropArea } = variantOf(file, args);
    const options = { width, height, minWidth, minHeight, maxWidth, maxHeight, extension, cropArea };
    return andThen(scale(file, options, context), (image) => {
      if (!image) return '';
      const src = args.base64 ? image.toDataUrl() : urlOf(image, args.absolute, context);
      return andThen(src, (address) => address && print(address, image, file));
    });
  });
}

function fileOf({ src, image, treatIdAsReference }: ImageArguments, context: Context): Awaitable<ImageFile> {
  if ((src === '') === (image === undefined)) throw new Error('either "src" or "image" must be given');
  if (image !== undefined) return imageFileOf(requireFile(image));
  return andThen(findImageFile(withoutPrefix(src, context), context, treatIdAsReference), (file) => {
    if (!file) throw new Error(`the picture ${src} does not exist`);
    return file;
  });
}
