/** The steps that hand the content to another stdWrap, or to a user function. */
import { Conf } from '../../../typoscript/conf.js';
import { renderLater } from '../../uncached.js';
import { compileUserFunc } from '../../user-func.js';
import { inSequence, onText, type StepMaker, withProperties } from '../step.js';

export const stdWrap: StepMaker = (node, compile) => compile.stdWrap(node);

export const orderedStdWrap = withProperties((node, compile) =>
  onText(inSequence(...node.numbered().map(([, conf]) => compile.textWrap(conf)))),
);

export const userFunc: StepMaker = (node, compile) => (node.value ? compileUserFunc(node, compile) : undefined);

export const uncachedUserFunc: StepMaker = (node) => {
  if (!node.value) return undefined;
  const call = new Conf('TEXT', new Map([['postUserFunc', node]]), node.origin);
  return onText((text, context) => renderLater(call.withChild('value', new Conf(text)), context));
};
