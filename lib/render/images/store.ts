import { ImageStore } from '../../images/store.js';
import type { Service } from '../services.js';

/** The site's pictures: `services.use(imageStore)`. */
export const imageStore: Service<ImageStore> = ({ project, logger, limits }) =>
  new ImageStore({
    publicPath: project.publicPath,
    secret: project.settings.encryptionKey,
    logger,
    pixelLimit: limits.imagePixels,
    concurrency: limits.imageJobs,
  });
