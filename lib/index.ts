// What is exported here keeps working in every later release.
export * from './assets/index.js';
export * from './fluid/index.js';
export type { Context } from './render/context.js';
export type { ContentObject, Extension, Processor, UserFunc } from './render/extension.js';
export type { SiteOptions } from './site/options.js';
export { type SiteMiddleware, site } from './site/site.js';
