import { andThen } from '../../async/awaitable.js';
import { toBool } from '../../php/casts.js';
import { replaceMatches } from '../../php/regex-replace.js';
import { messageOf } from '../../text/logger.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Compiler } from '../compiler.js';
import { PageError, TypoScriptError } from '../errors.js';
import { splitOptions } from './option-split.js';
import { splitWithinLimit } from './split.js';
import { inSequence, type Transform } from './step.js';

/** `replacement`: the numbered searches, one after the other. */
export function compileReplacement(conf: Conf, compile: Compiler): Transform {
  const complete = conf.numbered().filter(([, node]) => node.has('search') && node.has('replace'));
  return inSequence(...complete.map(([, node]) => compileSearch(node, compile)));
}

function compileSearch(conf: Conf, compile: Compiler): Transform {
  const settings = compile.properties(conf, ['search', 'replace', 'useRegExp', 'useOptionSplitReplace']);
  return (text, context) =>
    andThen(settings(context), ({ search, replace, useRegExp, useOptionSplitReplace }) => {
      const replacements = (count: number): string[] => {
        context.rendering.spend(count, conf);
        context.rendering.checkLength(count * replace.length, conf);
        return toBool(useOptionSplitReplace) ? splitOptions(replace, count) : new Array<string>(count).fill(replace);
      };
      if (!toBool(useRegExp)) {
        if (search === '' || !context.rendering.longTexts.includes(text, search)) return text;
        const parts = splitWithinLimit(text, search, conf, context);
        return joinWith(parts, replacements(parts.length - 1));
      }
      try {
        return replaceMatches(text, search, replacements, compile.services.limits.regexTime);
      } catch (error) {
        if (error instanceof SyntaxError) {
          // PHP only warns of such a pattern, and gives null for the text.
          context.warn(`${error.message}, so the text is left empty`, conf.child('search'));
          return '';
        }
        throw error instanceof PageError ? error : new TypoScriptError(messageOf(error), conf.child('search'));
      }
    });
}

/** One `join` is tried first, since millions of concatenations take far more memory than their text. */
function joinWith(parts: readonly string[], separators: readonly string[]): string {
  const [first = ''] = separators;
  if (separators.every((separator) => separator === first)) return parts.join(first);
  return parts.reduce((result, part, index) => result + separators[index - 1] + part);
}
