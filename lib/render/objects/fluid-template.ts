import { andThen } from '../../async/awaitable.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Compiler, Getter } from '../compiler.js';
import type { ContentObject, Renderer, Variables } from '../extension.js';
import { compileHost } from '../templates/extension-name.js';
import { guardTemplate } from '../templates/faults.js';
import { renderWithAssets } from '../templates/render-with-assets.js';
import { compileView } from '../templates/root-paths.js';
import type { Scene } from '../templates/scene.js';
import { compileTemplateChoice } from '../templates/template-choice.js';
import { compileVariables } from '../templates/variables.js';

/** FLUIDTEMPLATE: a template that sees the current record as `data`, and what `variables` and processors add. */
export const fluidTemplateObject: ContentObject = (conf, compile) => {
  const hostFor = compileHost(conf, compile);
  const findView = compileView(conf, compile);
  const chooseTemplate = compileTemplateChoice(conf, compile);
  const collectVariables = compileAllVariables(conf, compile);
  const stdWrap = compile.textWrap(conf.child('stdWrap'));

  const render: Renderer = (context) =>
    andThen(findView(context), (view) =>
      andThen(chooseTemplate(view, context), (template) =>
        andThen(collectVariables(context), (variables) =>
          guardTemplate(conf, context, () => renderWithAssets({ view, template, variables, context })),
        ),
      ),
    );
  return (context) => andThen(andThen(hostFor(context), render), (content) => stdWrap(content, context));
};

export function compileFluidTemplateScene(conf: Conf, compile: Compiler): Getter<Scene> {
  const hostFor = compileHost(conf, compile);
  const findView = compileView(conf, compile);
  const collectVariables = compileAllVariables(conf, compile);
  return async (outer) => {
    const context = await hostFor(outer);
    return { view: await findView(context), variables: await collectVariables(context), context };
  };
}

function compileAllVariables(conf: Conf, compile: Compiler): Getter<Variables> {
  const addVariables = compileVariables(conf, compile, ['data', 'current']);
  const process = compile.processing(conf);
  const settings = conf.child('settings').hasChildren ? conf.child('settings').toPlain() : undefined;
  return (context) =>
    andThen(addVariables({}, context), (variables) => {
      variables.data = context.record;
      variables.current = context.current ?? null;
      return andThen(process(variables, context), (all) => (settings ? { settings, ...all } : all));
    });
}
