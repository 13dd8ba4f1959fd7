import type { Awaitable } from '../async/awaitable.js';
import type { Helpers } from './helper.js';
import type { Limits } from './limits.js';
import type { Loader } from './templates/loader.js';

export interface EngineOptions {
  readonly loader?: Loader | undefined;
  readonly limits?: Partial<Limits> | undefined;
}

export interface ViewOptions {
  readonly templateRootPaths?: readonly string[] | undefined;
  readonly partialRootPaths?: readonly string[] | undefined;
  readonly layoutRootPaths?: readonly string[] | undefined;
  readonly format?: string | undefined;
}

export interface ComponentCollection {
  readonly templatePaths: readonly string[];
  readonly templateNamePattern?: string | undefined;
  readonly additionalArgumentsAllowed?: boolean | undefined;
}

export interface View {
  render(name: string, variables: object, host?: unknown): Awaitable<string>;
  renderFile(file: string, variables: object, host?: unknown): Awaitable<string>;
  renderSource(text: string, variables: object, host?: unknown): Awaitable<string>;
  find(name: string): string | undefined;
}

export interface Namespaces {
  add(namespace: string, helpers: Helpers): void;
  addComponents(namespace: string, collection: ComponentCollection): void;
  alias(prefix: string, namespace: string): void;
  ignore(prefix: string): void;
}

/** The interface of the engine. */
export declare class Engine {
  constructor(options?: EngineOptions);
  readonly namespaces: Namespaces;
  view(options: ViewOptions): View;
  flush(): void;
}
