import { andThen } from '../../async/awaitable.js';
import { trimEnd } from '../../php/strings.js';
import { unflatten } from '../../typoscript/constants.js';
import { TypoScriptError } from '../errors.js';
import type { ContentObject } from '../extension.js';
import { siteEngine } from '../templates/engine.js';
import { guardTemplate } from '../templates/faults.js';
import { PageInformation } from '../templates/page-information.js';
import { keysByPriority, resolveFolders } from '../templates/root-paths.js';
import { compileVariables } from '../templates/variables.js';
import { layoutIdentifierOf, layoutName } from '../typoscript/layout-identifier.js';

/** PAGEVIEW: the template in `Pages` that has the name of the page's backend layout. */
export const pageViewObject: ContentObject = (conf, compile) => {
  const paths = conf.child('paths');
  if (!paths.hasChildren) throw new TypoScriptError('PAGEVIEW needs "paths"', conf);
  const roots = keysByPriority(paths).map((key) => trimEnd(paths.text(key), '/'));
  const folders = (name: string): string[] => {
    const references = roots.map((root) => root && `${root}/${name}/`);
    return resolveFolders(references, compile.services.project);
  };
  const view = compile.services.use(siteEngine).view({
    templateRootPaths: folders('Pages'),
    partialRootPaths: folders('Partials'),
    layoutRootPaths: folders('Layouts'),
  });

  const contentAs = conf.text('contentAs') || 'content';
  const reserved = ['site', 'language', 'page', ...(conf.flag('contentAs') ? [] : ['content'])];
  const addVariables = compileVariables(conf, compile, reserved);
  const process = compile.processing(conf);
  const settings = unflatten(compile.constants).toPlain();

  return (context) => {
    const { site, language, route } = context;
    const page = new PageInformation(context);
    const name = layoutName(layoutIdentifierOf(route.page, route.rootline));
    const collected = andThen(addVariables({ site, language, page }, context), (variables) =>
      process({ ...variables, [contentAs]: page.pageLayout?.contentAreas ?? null }, context),
    );
    return andThen(collected, (variables) =>
      guardTemplate(conf, context, () => view.render(name, { settings, ...variables }, context)),
    );
  };
};
