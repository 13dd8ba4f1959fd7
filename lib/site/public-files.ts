import type { AssetOptions } from '../assets/options.js';
import { type AssetMiddleware, createAssetRoute } from '../assets/route.js';
import { imageStore } from '../render/images/store.js';
import type { Services } from '../render/services.js';

/** The asset route for a project: its public folder, its packages' public files, and the pictures that pages name. */
export function publicFiles(services: Services, options: Omit<AssetOptions, 'root'> = {}): AssetMiddleware {
  const { project, store } = services;
  return createAssetRoute({
    ...options,
    root: project.publicPath,
    folders: project.paths.assetFolders,
    extensionPath(reference) {
      const url = project.paths.publicUrl(reference);
      return url && decodeURIComponent(url);
    },
    async isPrivate(file) {
      const isInPackage = [...project.paths.assetFolders.values()].some((folder) => file.startsWith(folder));
      if (isInPackage) return false;
      // Until the storages are known, no file can be told from a private one.
      await store.ready();
      return store.files.storages.all.some((storage) => !storage.public && storage.identifierOf(file) !== undefined);
    },
    async generate(urlPath) {
      const images = services.use(imageStore);
      return (await images.ensure(urlPath)) || images.unsaved(urlPath);
    },
  });
}
