export * from './assets/index.js';
export * from './fluid/index.js';
export type { FormSubmission } from './render/extension.js';
export type { Plugin } from './render/plugins.js';
export type { SiteOptions } from './site/options.js';
export { type SiteMiddleware, site } from './site/site.js';
