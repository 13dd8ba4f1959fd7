import { type Awaitable, andThen } from '../../async/awaitable.js';
import { trim } from '../../php/strings.js';
import type { Scene } from './scene.js';
import type { Template } from './template-choice.js';

interface Job extends Scene {
  readonly template: Template;
}

/** Renders a template, and adds its sections HeaderAssets and FooterAssets to the document. */
export function renderWithAssets(job: Job): Awaitable<string> {
  return andThen(renderTemplate(job), (content) => andThen(addAssets(job), () => content));
}

function addAssets(job: Job): Awaitable<void> {
  const { headerData, footerData } = job.context.document;
  return andThen(addSection('HeaderAssets', headerData, job), () => addSection('FooterAssets', footerData, job));
}

function renderTemplate({ view, template, variables, context }: Job): Awaitable<string> {
  if ('file' in template) return view.renderFile(template.file, variables, context);
  return view.renderSource(template.source, variables, context);
}

function addSection(name: string, place: Set<string>, { view, template, variables, context }: Job): Awaitable<void> {
  return andThen(view.renderSection(template, name, variables, context) ?? '', (markup) => {
    if (trim(markup) !== '') place.add(markup);
  });
}
