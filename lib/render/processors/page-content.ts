import { conditional } from './conditional.js';
import { contentAreas } from './content-areas.js';
import { withVariable } from './variable.js';

/** page-content: the content of the page, by the areas of its backend layout. */
export const pageContentProcessor = conditional((conf, compile) => {
  const as = compile.property(conf, 'as');
  return async (variables, context) =>
    withVariable(variables, (await as(context)) || 'content', await contentAreas(context));
});
