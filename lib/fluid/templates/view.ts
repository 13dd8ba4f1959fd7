import { type Awaitable, andThen } from '../../async/awaitable.js';
import { BoundedMap } from '../../php/bounded-map.js';
import { Block } from '../compile/block.js';
import type { Engine } from '../engine.js';
import { FluidError, locate } from '../error.js';
import type { TemplateVariables } from '../helper.js';
import { checkLimit, type Limits } from '../limits.js';
import { Budget } from '../runtime/budget.js';
import { Scope } from '../runtime/scope.js';
import { textOf } from '../runtime/text.js';
import { copyVariables } from '../runtime/variable.js';
import { candidatesFor, isBelow } from './paths.js';
import type { Template } from './template.js';

export interface ViewOptions {
  /** In each list of root paths, the last one wins. */
  readonly templateRootPaths?: readonly string[] | undefined;
  readonly partialRootPaths?: readonly string[] | undefined;
  readonly layoutRootPaths?: readonly string[] | undefined;
  /** The file extension. Default: `html`. */
  readonly format?: string | undefined;
}

export type TemplateKind = 'template' | 'partial' | 'layout';

const NAMES_REMEMBERED = 2000;

/** Root paths and a format. It remembers what each name has turned out to be. */
export class View {
  readonly limits: Limits;
  readonly format: string;
  readonly roots: Readonly<Record<TemplateKind, readonly string[]>>;
  #known = noNames();
  #generation: number;

  constructor(
    readonly engine: Engine,
    options: ViewOptions,
  ) {
    const { templateRootPaths = [], partialRootPaths = [], layoutRootPaths = [] } = options;
    this.roots = { template: templateRootPaths, partial: partialRootPaths, layout: layoutRootPaths };
    this.format = options.format || 'html';
    this.limits = engine.limits;
    this.#generation = engine.generation;
  }

  render(name: string, variables: object, host?: unknown): Awaitable<string> {
    return this.print(this.require('template', name).entryFor(variables), variables, host);
  }

  /** The caller vouches for the path: it need not lie in a root path. */
  renderFile(file: string, variables: object, host?: unknown): Awaitable<string> {
    return this.print(this.requireFile(file).entryFor(variables), variables, host);
  }

  renderSource(text: string, variables: object, host?: unknown): Awaitable<string> {
    return this.print(this.engine.fromText(text).entryFor(variables), variables, host);
  }

  /** One section of a template, with the given variables. Undefined if the template has no such section. */
  renderSection(
    from: { readonly file: string } | { readonly source: string },
    name: string,
    variables: object,
    host?: unknown,
  ): Awaitable<string> | undefined {
    const template = 'file' in from ? this.engine.fromFile(from.file) : this.engine.fromText(from.source);
    const section = template?.sections.get(name);
    return section && this.print(section, variables, host);
  }

  /** The name of the layout that a template asks for, if it has one. */
  layoutNameOf({ layoutName }: Template, variables: object, host: unknown): Awaitable<string | undefined> {
    return layoutName instanceof Block ? this.print(layoutName, variables, host) : layoutName;
  }

  print(
    block: Block,
    variables: object,
    host: unknown,
    mayWait = true,
    globals?: TemplateVariables,
  ): Awaitable<string> {
    const result = this.evaluate(block, variables, host, mayWait, globals);
    return andThen(result, (value) => this.#output(value, block.template));
  }

  /** The value of a block, which is not text when it is a lone expression. */
  evaluate(
    block: Block,
    variables: object,
    host: unknown,
    mayWait: boolean,
    globals?: TemplateVariables,
  ): Awaitable<unknown> {
    const budget = new Budget(this.limits);
    const run = { view: this, host, globals, mayWait, budget, slots: undefined, state: undefined };
    return budget.inTime(block.run(new Scope(copyVariables(variables), run, block.template, 0, undefined, false)));
  }

  /** The file that a name means. It is not parsed. */
  find(name: string, kind: TemplateKind = 'template'): string | undefined {
    if (this.#generation !== this.engine.generation) {
      this.#generation = this.engine.generation;
      this.#known = noNames();
    }
    return this.#known[kind].obtain(name, () =>
      this.#candidates(kind, name).find((file) => this.engine.read(file) !== undefined),
    );
  }

  /** Like `find`, but a file that was missing before is looked for again. */
  findAgain(name: string, kind: TemplateKind = 'template'): string | undefined {
    const known = this.find(name, kind);
    if (known !== undefined) return known;
    for (const file of this.#candidates(kind, name)) this.engine.forget(file);
    this.#known[kind].delete(name);
    return this.find(name, kind);
  }

  /** `caller` is the template that renders this one. */
  load(kind: TemplateKind, name: string, caller?: Template): Template | undefined {
    const file = this.find(name, kind);
    return file === undefined ? undefined : this.engine.fromFile(file, caller?.handedDown);
  }

  /** Like `load`, for a template that is not optional: it is found as soon as its file exists. */
  loadAgain(kind: TemplateKind, name: string, caller?: Template): Template | undefined {
    const file = this.findAgain(name, kind);
    return file === undefined ? undefined : this.engine.fromFile(file, caller?.handedDown);
  }

  require(kind: TemplateKind, name: string, caller?: Template): Template {
    const template = this.loadAgain(kind, name, caller);
    if (template) return template;
    const reason = `The ${kind} "${name}" was not found. ${this.describeSearch(kind, name)}`;
    throw new FluidError(reason, { code: 'missing-template', subject: name });
  }

  requireFile(file: string): Template {
    const template = this.engine.fromFile(file);
    if (template) return template;
    this.engine.forget(file);
    throw new FluidError(`There is no template ${file}.`, { code: 'missing-template', subject: file });
  }

  describeSearch(kind: TemplateKind, name: string): string {
    if (this.roots[kind].length === 0) return `There are no ${kind}RootPaths.`;
    const tried = this.#candidates(kind, name);
    return tried.length === 0 ? 'Its name leads out of the root paths.' : `Tried:\n    ${tried.join('\n    ')}`;
  }

  /** A name may lead from one root path into another, but never out of them all. */
  #candidates(kind: TemplateKind, name: string): string[] {
    const roots = Object.values(this.roots).flat();
    const starts = name.startsWith('/') ? [...this.roots[kind], '/'] : this.roots[kind];
    const candidates = candidatesFor(name, starts, this.format, this.engine.isFluid4Root);
    return candidates.filter((file) => roots.some((root) => isBelow(file, root)));
  }

  #output(value: unknown, template: Template): string {
    try {
      const text = textOf(value);
      checkLimit(this.limits, 'outputSize', text.length);
      return text;
    } catch (error) {
      throw locate(error, template.source, 0);
    }
  }
}

function noNames(): Record<TemplateKind, BoundedMap<string, string | undefined>> {
  return {
    template: new BoundedMap(NAMES_REMEMBERED),
    partial: new BoundedMap(NAMES_REMEMBERED),
    layout: new BoundedMap(NAMES_REMEMBERED),
  };
}
