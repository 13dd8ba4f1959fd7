import type { Logger } from '../text/logger.js';

/** Something in the project's files that could not be read. */
export interface Problem {
  /** The absolute path. */
  readonly file: string;
  readonly line?: number;
  readonly message: string;
}

/** Keeps what could not be read, for `check` to list. */
export class Problems {
  readonly #found = new Map<string, Problem>();

  constructor(private readonly logger: Logger) {}

  get list(): Problem[] {
    return [...this.#found.values()];
  }

  /** Keeps a problem and logs it once. Use `debug` for what is usual, such as PHP that only the backend needs. */
  add(problem: Problem, level: keyof Logger = 'warn'): void {
    const text = describeProblem(problem);
    if (this.#found.has(text)) return;
    this.#found.set(text, problem);
    this.logger[level](text);
  }
}

export function describeProblem({ file, line, message }: Problem): string {
  return `${file}${line === undefined ? '' : `:${line}`}: ${message}`;
}

/** A file of the project cannot be used. */
export class ProjectError extends Error {
  override readonly name = 'ProjectError';

  constructor(readonly problem: Problem) {
    super(describeProblem(problem));
  }
}
