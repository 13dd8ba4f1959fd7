import { andThen } from '../../async/awaitable.js';
import { withVariable } from '../../fluid/runtime/variable.js';
import type { Context } from '../context.js';
import type { Processor } from '../extension.js';

/** site: the current site. */
export const siteProcessor = providing('site', (context) => context.site);

/** site-language: the current language, as an array. */
export const siteLanguageProcessor = providing('siteLanguage', (context) => context.language.toArray());

function providing(defaultName: string, read: (context: Context) => unknown): Processor {
  return (conf, compile) => {
    const as = compile.property(conf, 'as');
    return (variables, context) =>
      andThen(as(context), (name) => withVariable(variables, name || defaultName, read(context)));
  };
}
