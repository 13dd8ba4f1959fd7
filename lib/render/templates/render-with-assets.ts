import type { Awaitable } from '../../async/awaitable.js';
import type { View } from '../../fluid/engine.js';
import type { Context } from '../context.js';
import type { Variables } from '../extension.js';
import type { Template } from './template-choice.js';

interface Job {
  readonly view: View;
  readonly template: Template;
  readonly variables: Variables;
  readonly context: Context;
}

export function renderWithAssets({ view, template, variables, context }: Job): Awaitable<string> {
  if ('name' in template) return view.render(template.name, variables, context);
  if ('file' in template) return view.renderFile(template.file, variables, context);
  return view.renderSource(template.source, variables, context);
}
