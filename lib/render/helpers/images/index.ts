import type { Helpers } from '../../../fluid/helper.js';
import { imageHelper, imageUriHelper } from './image.js';
import { mediaHelper } from './media.js';
import { srcsetHelper } from './srcset.js';

export const imageHelpers: Helpers = {
  image: imageHelper,
  'image.srcset': srcsetHelper,
  media: mediaHelper,
  'uri.image': imageUriHelper,
};
