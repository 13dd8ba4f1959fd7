import { andThen } from '../../async/awaitable.js';
import type { View } from '../../fluid/engine.js';
import { toBool } from '../../php/casts.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Compiler, Getter } from '../compiler.js';
import { TypoScriptError } from '../errors.js';
import { rootPathsOf } from './root-paths.js';

export type Template = { readonly name: string } | { readonly file: string } | { readonly source: string };

/** The template of a FLUIDTEMPLATE: `templateName` with root paths, else the object in `template`, else `file`. */
export function compileTemplateChoice(conf: Conf, compile: Compiler): Getter<Template> {
  const hasName = conf.flag('templateName') || conf.child('templateName').hasChildren;
  if (hasName && rootPathsOf(conf, 'template').hasChildren) {
    const templateName = compile.property(conf, 'templateName');
    return (context) => andThen(templateName(context), (name) => ({ name }));
  }

  const template = conf.child('template');
  if (toBool(template.value) && template.hasChildren) {
    const renderSource = compile.object(template);
    return (context) =>
      andThen(renderSource(context), (source) => {
        if (source === '') throw new TypoScriptError('the object in "template" gives no text', template);
        return { source };
      });
  }

  const fileName = compile.property(conf, 'file');
  return (context) =>
    andThen(fileName(context), (reference) => {
      if (reference === '') throw new TypoScriptError('FLUIDTEMPLATE needs templateName, template or file', conf);
      const file = context.project.paths.resolve(reference);
      if (file === undefined) throw new TypoScriptError(`the template ${reference} is not in the project`, conf);
      return { file };
    });
}

/** A template as a file or as text. */
export function locateTemplate(template: Template, view: View): Exclude<Template, { name: string }> | undefined {
  if (!('name' in template)) return template;
  const file = view.find(template.name);
  return file === undefined ? undefined : { file };
}
