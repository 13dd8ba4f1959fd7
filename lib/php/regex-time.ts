/** PCRE gives up on a pattern that backtracks without end. JavaScript does not, and would hold the whole process. */
import { type Context, createContext, Script } from 'node:vm';

export const DEFAULT_REGEX_TIME = 2000;
/** The most that Node takes as the time of a script. */
const LONGEST_TIMEOUT = 2 ** 32 - 1;
/** A search that can take more steps is timed. Timing costs a thread, which is too much for every search. */
const HARMLESS_STEPS = 100_000_000;
const ESCAPE_OR_CLASS = /\\.|\[(?:\\.|[^\]\\])*\]/gs;
const REPETITION = /[*+]|\{\d+,/g;
const REPEATED_GROUP = /\)[*+{]/;

let timer: { script: Script; context: Context } | undefined;

/** A regular expression that throws where a search takes more than `timeLimit` milliseconds. */
export class TimedRegex extends RegExp {
  readonly #harmlessLength = harmlessLength(this);

  constructor(
    pattern: RegExp,
    private readonly timeLimit: number,
  ) {
    super(pattern);
  }

  override exec(text: string): RegExpExecArray | null {
    return text.length <= this.#harmlessLength ? super.exec(text) : inTime(() => super.exec(text), this.timeLimit);
  }
}

/** The length up to which no text can make a search slow. */
export function harmlessLength({ source }: RegExp): number {
  const outline = source.replace(ESCAPE_OR_CLASS, '_');
  if (REPEATED_GROUP.test(outline)) return 0;
  // The start and the end of each repetition can each be anywhere in the text, in their order.
  const places = (outline.match(REPETITION)?.length ?? 0) + 1;
  let orders = 1;
  for (let count = 2; count <= places; count++) orders *= count;
  return Number.isFinite(orders) ? (HARMLESS_STEPS * orders) ** (1 / places) : 0;
}

/** Only a script can be interrupted, so the search is called from one. */
export function inTime<T>(search: () => T, timeLimit: number): T {
  timer ??= { script: new Script('search()'), context: createContext() };
  timer.context.search = search;
  try {
    return timer.script.runInContext(timer.context, { timeout: Math.min(timeLimit, LONGEST_TIMEOUT) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new Error(`the regular expression takes longer than ${timeLimit} ms (limits.regexTime)`);
  } finally {
    timer.context.search = undefined;
  }
}
