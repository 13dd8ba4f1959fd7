import type { Origin } from './conf.js';
import { TypoScriptSourceError } from './faults.js';

/** Bounds on TypoScript, all well above real use. */
export interface TypoScriptLimits {
  /** Characters in one source, and in one value. */
  typoScriptSize: number;
  /** Properties made while one tree is built, copies included. */
  typoScriptNodes: number;
  /** Keys in the path of a property, and files that import one another in a row. */
  typoScriptDepth: number;
  /** Files that one source imports, directly or through others. */
  typoScriptImports: number;
}

export const defaultTypoScriptLimits: Readonly<TypoScriptLimits> = {
  typoScriptSize: 10_000_000,
  typoScriptNodes: 1_000_000,
  typoScriptDepth: 200,
  typoScriptImports: 10_000,
};

const EXCESS: Readonly<Record<keyof TypoScriptLimits, string>> = {
  typoScriptSize: 'characters',
  typoScriptNodes: 'properties',
  typoScriptDepth: 'levels',
  typoScriptImports: 'imported files',
};

export function checkLimit(limits: TypoScriptLimits, name: keyof TypoScriptLimits, used: number, at: Origin): void {
  if (used <= limits[name]) return;
  throw new TypoScriptSourceError(`more than ${limits[name]} ${EXCESS[name]} (limits.${name})`, at);
}
