import { sanitizeHtml } from '../../../html/sanitize/html.js';
import { remembering } from '../../../php/remembering.js';
import { Conf } from '../../../typoscript/conf.js';
import type { Compiler } from '../../compiler.js';
import { TypoScriptError } from '../../errors.js';
import { inSequence, type Transform } from '../step.js';
import { compileBlocks } from './blocks.js';
import { compileInline } from './inline.js';
import { recursive } from './recursive.js';

/** `parseFunc`, which renders rich text. The node may be a reference such as `< lib.parseFunc_RTE`. */
export function compileParseFunc(node: Conf, compile: Compiler): Transform {
  return recursive(node, (parse) => {
    const conf = compile.resolve(node);
    if (!conf.hasChildren) throw new TypoScriptError(`parseFunc ${node.value ?? ''} has no properties`, node);
    const inline = compileInline(conf, compile);
    return inSequence(
      conf.text('externalBlocks') === '' ? inline : compileBlocks(conf, compile, { inline, parse }),
      conf.flag('htmlSanitize', true) ? sanitizeHtml : undefined,
    );
  });
}

/** The parseFunc at a path of the setup, such as `lib.parseFunc_RTE`. */
export function parseFuncAt(path: string, compile: Compiler): Transform {
  return compile.once(parseFuncsByPath, compile.setup)(path);
}

function parseFuncsByPath(_setup: Conf, compile: Compiler): (path: string) => Transform {
  return remembering((path: string) => compileParseFunc(new Conf(`< ${path}`), compile));
}
