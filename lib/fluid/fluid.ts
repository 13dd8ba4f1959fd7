import type { Awaitable } from '../async/awaitable.js';
import type { Engine } from './engine.js';
import { attach, reportTo } from './express/attach.js';
import type { ExpressApp, ExpressEngine } from './express/types.js';
import { createEngine, type FluidOptions, listOf, viewOptionsFrom } from './options.js';
import { plainValue } from './plain-value.js';
import { checkInside, formatOf, lookUp, rootsUnder } from './templates/lookup.js';
import type { View, ViewOptions } from './templates/view.js';

/** How a site lends its helpers to the views of the app around it. */
export interface Embedding {
  readonly engine: Engine;
  /** Supplies the host for a render and finishes its result. The request is Express's, where there is one. */
  around(request: unknown, render: (host: unknown) => Awaitable<string>): Promise<string>;
}

/** The Fluid template engine. */
export class Fluid {
  readonly #options: FluidOptions;
  readonly #engine: Engine;
  readonly #around: Embedding['around'];
  readonly #roots: ViewOptions;
  readonly #view: View;

  /** `embedding` is for `site()`, and no part of the public interface. */
  constructor(options: FluidOptions = {}, embedding?: Embedding) {
    this.#options = options;
    this.#engine = embedding?.engine ?? createEngine(options);
    this.#around = embedding?.around.bind(embedding) ?? (async (_request, render) => render(undefined));
    this.#roots = viewOptionsFrom(options, options.loader ? rootsUnder(['.']) : {});
    this.#view = this.#engine.view(this.#roots);
  }

  /** Renders the template that a name means in the root paths. */
  render(name: string, variables: object = {}): Promise<string> {
    return this.#around(undefined, (host) => {
      if (!formatOf(name)) return this.#currentView().render(name, variables, host);
      const found = lookUp(this.#currentEngine(), this.#roots, name);
      return found.view.render(found.name, variables, host);
    });
  }

  /** The value of a template text: a string, or whatever a lone expression gives. */
  async evaluate(source: string, variables: object = {}): Promise<unknown> {
    const view = this.#currentView();
    let value: unknown;
    const text = await this.#around(undefined, async (host) => {
      value = await view.evaluate(view.engine.fromText(source).entry, variables, host, true);
      return typeof value === 'string' ? value : '';
    });
    return typeof value === 'string' ? text : plainValue(value);
  }

  /** A synchronous function for a template text. It throws if a helper or variable turns out to be asynchronous. */
  compile(source: string): (variables?: object) => string {
    const view = this.#currentView();
    const { entry } = view.engine.fromText(source);
    return (variables = {}) => view.print(entry, variables, undefined, false) as string;
  }

  /** Lets `res.render` and `app.render` find Fluid templates, beside the views of other engines. */
  attach(app: ExpressApp): this {
    const caches = (current: ExpressApp): boolean => this.#options.cache ?? current.enabled('view cache');
    attach(app, {
      caches,
      lookUp: (current, name) =>
        lookUp(this.#currentEngine(caches(current)), this.#rootsIn(current.get('views')), name),
      render: ({ view, name }, variables, request) =>
        this.#around(request, (host) => view.render(name, variables, host)),
    });
    return this;
  }

  /** A function for `app.engine(extension, …)`, where Express looks up the file. */
  express(): ExpressEngine {
    return (file, options, callback) => {
      const { _locals, cache, ...variables } = options as {
        _locals?: object;
        cache?: boolean;
        settings?: { views?: string | string[] };
      };
      const folders = listOf(variables.settings?.views ?? file.replace(/[^/\\]*$/, ''));
      const roots = this.#rootsIn(folders);
      const format = formatOf(file) ?? roots.format;
      const view = this.#currentEngine(this.#options.cache ?? cache).view({ ...roots, format });
      const render = (host: unknown): Awaitable<string> => view.renderFile(checkInside(folders, file), variables, host);
      reportTo(callback, this.#around(undefined, render));
    };
  }

  #currentEngine(caches = this.#options.cache ?? true): Engine {
    return caches ? this.#engine : this.#engine.fresh();
  }

  #currentView(): View {
    return this.#options.cache === false ? this.#engine.fresh().view(this.#roots) : this.#view;
  }

  #rootsIn(views: unknown): ViewOptions {
    return viewOptionsFrom(this.#options, rootsUnder(listOf(views as string | string[])));
  }
}
