import { FluidError } from './error.js';

export interface Limits {
  /** Characters in one template. */
  readonly templateSize: number;
  /** Tags, inline calls, arrays and brackets inside each other, in one template. */
  readonly nesting: number;
  /** Partials, sections and components inside each other. */
  readonly recursion: number;
  /** Loop passes, partials, sections and components in one render; also the items of an array that a helper makes. */
  readonly iterations: number;
  /** Characters in the output, or in any text on the way to it. */
  readonly outputSize: number;
  /** Milliseconds for one render. */
  readonly renderTime: number;
}

export const DEFAULT_LIMITS: Limits = {
  templateSize: 5_000_000,
  nesting: 200,
  recursion: 200,
  iterations: 5_000_000,
  outputSize: 50_000_000,
  renderTime: 30_000,
};

const SUBJECTS: Readonly<Record<keyof Limits, string>> = {
  templateSize: 'The template is too large',
  nesting: 'The template is nested too deeply',
  recursion: 'Partials, sections or components are nested too deeply',
  iterations: 'There are too many iterations',
  outputSize: 'The output is too large',
  renderTime: 'Rendering takes too long',
};

/** The defaults, with those of the given limits that the engine knows. */
export function limitsFrom(given: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(limits) as (keyof Limits)[]) limits[name] = given[name] ?? limits[name];
  return limits;
}

export function limitError(limits: Limits, name: keyof Limits): FluidError {
  return new FluidError(`${SUBJECTS[name]}: limits.${name} is ${limits[name]}.`, { code: 'limit' });
}

export function checkLimit(limits: Limits, name: keyof Limits, amount: number): void {
  if (amount > limits[name]) throw limitError(limits, name);
}
