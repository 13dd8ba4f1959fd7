export { FluidError, type FluidErrorCode } from './error.js';
export { Fluid } from './fluid.js';
export {
  type ArgumentDefinition,
  defineCondition,
  defineHelper,
  type Helper,
  type HelperCall,
  type Helpers,
} from './helper.js';
export type { Limits } from './limits.js';
export type { FluidOptions } from './options.js';
export { UnsafeHtml } from './runtime/text.js';
export type { TagBuilder } from './tag-builder.js';
