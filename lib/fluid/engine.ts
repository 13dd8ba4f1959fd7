import { BoundedMap } from '../php/bounded-map.js';
import { type Dialect, STANDALONE } from './dialect.js';
import { type Limits, limitsFrom } from './limits.js';
import { Namespaces } from './namespaces.js';
import type { NamespaceDeclaration } from './parse/namespace-declarations.js';
import { type DateParser, parseUtcDate } from './runtime/cast.js';
import { fileLoader, type TemplateLoader } from './templates/loader.js';
import { Template } from './templates/template.js';
import { View, type ViewOptions } from './templates/view.js';

export type { ComponentCollection } from './templates/components.js';
export type { View, ViewOptions } from './templates/view.js';

/** Reads a property whose value depends on the host. The holder may be any value, or a promise of one. */
export type MemberReader = (holder: unknown, host: unknown) => unknown;

export interface EngineOptions {
  readonly loader?: TemplateLoader | undefined;
  readonly limits?: Partial<Limits> | undefined;
  readonly dialect?: Dialect | undefined;
  /** Tells in which root paths names are looked up as Fluid 4 does it. Default: in none. */
  readonly isFluid4Root?: ((root: string) => boolean) | undefined;
  /** Whether templates escape what they print, unless their `{escaping}` directive says otherwise. Default: true. */
  readonly escapes?: boolean | undefined;
  /** Whether printing a variable that does not exist is an error. */
  readonly strict?: boolean | undefined;
  /** Reads the text in `{text as DateTime}`. Default: as PHP does, in UTC. */
  readonly parseDate?: DateParser | undefined;
  /** Joins the pieces of a long output, for a host that wants to know them. */
  readonly joinPieces?: ((pieces: readonly string[], host: unknown) => string) | undefined;
  /** May give a function for the text of a template, which is called whenever a part of that template renders. */
  readonly observerOf?: ((text: string) => ((host: unknown) => void) | undefined) | undefined;
  /** The segments of variable paths that the host reads itself, by name. */
  readonly memberReaders?: ReadonlyMap<string, MemberReader> | undefined;
}

const FILES_REMEMBERED = 10_000;
const TEXTS_REMEMBERED = 500;
const VIEWS_REMEMBERED = 1000;
/** Texts may come from data, through `f:inline`, so the long ones are not kept. */
const LONGEST_REMEMBERED_TEXT = 50_000;

/** Helpers, limits and compiled templates. Views are cheap, and all views of an engine share its templates. */
export class Engine {
  readonly limits: Limits;
  readonly dialect: Dialect;
  readonly isFluid4Root: EngineOptions['isFluid4Root'];
  readonly escapes: boolean;
  readonly strict: boolean;
  readonly parseDate: DateParser;
  readonly joinPieces: EngineOptions['joinPieces'];
  readonly observerOf: EngineOptions['observerOf'];
  readonly memberReaders: EngineOptions['memberReaders'];
  /** Goes up with each flush, so that views know when to look their names up again. */
  generation = 0;
  readonly #loader: TemplateLoader;
  readonly #contents = new BoundedMap<string, string | undefined>(FILES_REMEMBERED);
  readonly #files = new BoundedMap<string, Template | undefined>(FILES_REMEMBERED);
  readonly #texts = new BoundedMap<string, Template>(TEXTS_REMEMBERED);
  readonly #inlineTexts = new BoundedMap<string, Template>(TEXTS_REMEMBERED);
  readonly #views = new BoundedMap<string, View>(VIEWS_REMEMBERED);

  constructor(
    private readonly options: EngineOptions = {},
    readonly namespaces = new Namespaces(),
  ) {
    this.limits = limitsFrom(options.limits);
    this.dialect = options.dialect ?? STANDALONE;
    this.isFluid4Root = options.isFluid4Root;
    this.escapes = options.escapes ?? true;
    this.strict = options.strict ?? false;
    this.parseDate = options.parseDate ?? parseUtcDate;
    this.joinPieces = options.joinPieces;
    this.observerOf = options.observerOf;
    this.memberReaders = options.memberReaders;
    this.#loader = options.loader ?? fileLoader;
  }

  view(options: ViewOptions): View {
    const { templateRootPaths, partialRootPaths, layoutRootPaths, format } = options;
    const key = JSON.stringify([templateRootPaths, partialRootPaths, layoutRootPaths, format]);
    return this.#views.obtain(key, () => new View(this, options));
  }

  read(file: string): string | undefined {
    return this.#contents.obtain(file, this.#loader);
  }

  /** `inherited` are the namespaces that the file gets from the template that renders it. */
  fromFile(file: string, inherited?: readonly NamespaceDeclaration[]): Template | undefined {
    if (!inherited?.length) return this.#files.obtain(file, this.#readTemplate);
    return this.#files.obtain(`${file}\0${JSON.stringify(inherited)}`, () => this.#readTemplate(file, inherited));
  }

  /** `inherited` are the namespaces of the template that renders this text as a part of itself. */
  fromText(text: string, inherited: readonly NamespaceDeclaration[] = []): Template {
    const make = (): Template => new Template({ text }, this, inherited);
    if (text.length > LONGEST_REMEMBERED_TEXT) return make();
    if (inherited.length === 0) return this.#texts.obtain(text, make);
    return this.#inlineTexts.obtain(JSON.stringify(inherited) + text, make);
  }

  /** Forgets what is known of one file, so that it is read again. */
  forget(file: string): void {
    this.#contents.delete(file);
    this.#files.delete(file);
  }

  /** Forgets every template, so that changed files are read again. */
  flush(): void {
    for (const cache of [this.#contents, this.#files, this.#texts, this.#inlineTexts]) cache.clear();
    this.generation++;
  }

  /** An engine with the same helpers that has not read anything yet. */
  fresh(changes?: EngineOptions): Engine {
    return new Engine({ ...this.options, ...changes }, this.namespaces);
  }

  readonly #readTemplate = (file: string, inherited?: readonly NamespaceDeclaration[]): Template | undefined => {
    const text = this.read(file);
    return text === undefined ? undefined : new Template({ text, file }, this, inherited);
  };
}
