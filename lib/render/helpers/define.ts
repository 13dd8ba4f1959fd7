import { type DefineCondition, type DefineHelper, defineCondition, defineHelper } from '../../fluid/helper.js';
import type { Context } from '../context.js';

/** A view helper whose host is the render `Context`. */
export const define: DefineHelper<Context> = defineHelper;

/** The same for one with `then` and `else`. */
export const condition: DefineCondition<Context> = defineCondition;
