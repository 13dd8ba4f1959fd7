import { andThen, joinInOrder } from '../../../async/awaitable.js';
import { blockSplitter, openBlock, tagNameOf } from '../../../html/blocks.js';
import { splitList } from '../../../php/strings.js';
import type { Conf } from '../../../typoscript/conf.js';
import type { Compiler } from '../../compiler.js';
import { inSequence, type Transform } from '../step.js';
import { wrap } from '../wrap.js';
import { withoutLeadingBreak, withoutTrailingBreak } from './line-breaks.js';
import { compileTableCells } from './table-cells.js';

interface Parsers {
  /** For the text between blocks. */
  readonly inline: Transform;
  /** The whole parseFunc, for the content of a block. */
  readonly parse: Transform;
}

interface BlockRule {
  readonly render: Transform;
  readonly stripsBefore: boolean;
  readonly stripsAfter: boolean;
}

/** `externalBlocks`: elements such as lists and tables, which are each treated by their own rule. */
export function compileBlocks(conf: Conf, compile: Compiler, { inline, parse }: Parsers): Transform {
  const names = splitList(conf.text('externalBlocks').toLowerCase());
  const rules = new Map(
    names.map((name) => [name, ruleFrom(conf.child('externalBlocks').child(name), compile, parse)]),
  );
  const split = blockSplitter(names);
  return (html, context) => {
    const parts = split(html);
    if (parts.length === 1) return inline(html, context);
    const ruleAt = parts.map((part, index) => (index % 2 === 1 ? rules.get(tagNameOf(part)) : undefined));
    return joinInOrder(parts, (part, index) => {
      if (index % 2 === 1) return ruleAt[index]?.render(part, context) ?? part;
      const text = ruleAt[index - 1]?.stripsAfter ? withoutLeadingBreak(part) : part;
      return inline(ruleAt[index + 1]?.stripsBefore ? withoutTrailingBreak(text) : text, context);
    });
  };
}

function ruleFrom(conf: Conf, compile: Compiler, parse: Transform): BlockRule {
  return {
    render: inSequence(compileContent(conf, compile, parse), compile.textWrap(conf.child('stdWrap'))),
    stripsBefore: conf.flag('stripNL') || conf.flag('stripNLprev'),
    stripsAfter: conf.flag('stripNL') || conf.flag('stripNLnext'),
  };
}

function compileContent(conf: Conf, compile: Compiler, parse: Transform): Transform | undefined {
  if (conf.flag('callRecursive')) return compileRecursion(conf.child('callRecursive'), compile, parse);
  return conf.flag('HTMLtableCells') ? compileTableCells(conf.child('HTMLtableCells'), compile, parse) : undefined;
}

function compileRecursion(conf: Conf, compile: Compiler, parse: Transform): Transform {
  const tagStdWrap = compile.textWrap(conf.child('tagStdWrap'));
  const keepsTag = !conf.flag('dontWrapSelf') && !conf.flag('alternativeWrap');
  const otherWrap = conf.flag('dontWrapSelf') ? '' : conf.text('alternativeWrap');
  return (block, context) => {
    const { startTag, content } = openBlock(block);
    return andThen(parse(content, context), (inner) => {
      if (!keepsTag) return wrap(inner, otherWrap);
      return andThen(tagStdWrap(startTag, context), (tag) => `${tag}${inner}</${tagNameOf(tag)}>`);
    });
  };
}
