import { type Awaitable, andThen } from '../../async/awaitable.js';
import type { Context } from '../context.js';
import type { ContentObject, Renderer, Variables } from '../extension.js';
import { compileHost } from '../templates/extension-name.js';
import { guardTemplate } from '../templates/faults.js';
import { renderWithAssets } from '../templates/render-with-assets.js';
import { compileView } from '../templates/root-paths.js';
import { compileTemplateChoice } from '../templates/template-choice.js';
import { compileVariables } from '../templates/variables.js';

/** FLUIDTEMPLATE: a template that sees the current record as `data`, and what `variables` and processors add. */
export const fluidTemplateObject: ContentObject = (conf, compile) => {
  const hostFor = compileHost(conf, compile);
  const findView = compileView(conf, compile);
  const chooseTemplate = compileTemplateChoice(conf, compile);
  const addVariables = compileVariables(conf, compile, ['data', 'current']);
  const process = compile.processing(conf);
  const settings = conf.child('settings').hasChildren ? conf.child('settings').toPlain() : undefined;
  const stdWrap = compile.textWrap(conf.child('stdWrap'));

  const collectVariables = (context: Context): Awaitable<Variables> =>
    andThen(addVariables({}, context), (variables) => {
      variables.data = context.record;
      variables.current = context.current ?? null;
      return andThen(process(variables, context), (all) => (settings ? { settings, ...all } : all));
    });
  const render: Renderer = (context) =>
    andThen(findView(context), (view) =>
      andThen(chooseTemplate(context), (template) =>
        andThen(collectVariables(context), (variables) =>
          guardTemplate(conf, context, () => renderWithAssets({ view, template, variables, context })),
        ),
      ),
    );
  return (context) => andThen(andThen(hostFor(context), render), (content) => stdWrap(content, context));
};
