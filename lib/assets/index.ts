import type { AssetOptions } from './options.js';
import { type AssetMiddleware, createAssetRoute } from './route.js';

export type { UrlOptions } from './address.js';
export type { AssetMiddleware, AssetOptions };

/** Serves the files of a folder, compressed and with headers for caching. Any other request goes to `next()`. */
export function assets(options: AssetOptions): AssetMiddleware {
  return createAssetRoute(options);
}
