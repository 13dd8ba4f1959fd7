import { joinInOrder } from '../../async/awaitable.js';
import { toInt } from '../../php/casts.js';
import { clamp } from '../../php/numbers.js';
import { Conf } from '../../typoscript/conf.js';
import type { ContentObject } from '../extension.js';
import { compileFileCollecting } from '../files/collect.js';
import { optionSplit } from '../stdwrap/option-split.js';
import { onlyIf } from './frame.js';

/** FILES: `renderObj` for each file that the properties name, with that file as the current one. */
export const filesObject: ContentObject = (conf, compile) => {
  const collect = compileFileCollecting(conf, compile);
  const range = compile.properties(conf, ['begin', 'maxItems']);
  const template = Conf.empty.withChild('renderObj', conf.child('renderObj'));
  const finish = compile.textWrap(conf.child('stdWrap'));

  return onlyIf(conf, compile, async (context) => {
    const files = await collect(context);
    const { begin, maxItems } = await range(context);
    const start = clamp(toInt(begin), 0, files.length);
    const limit = maxItems === '' ? files.length : toInt(maxItems);
    const templates = optionSplit(template, files.length);
    const outerFile = context.file;
    context.registers.set('FILES_COUNT', Math.min(limit, files.length));
    const content = await joinInOrder(files.slice(start, start + Math.max(limit, 0)), (file, index) => {
      context.registers.set('FILE_NUM_CURRENT', index);
      context.file = file;
      return compile.object((templates[start + index] ?? template).child('renderObj'))(context);
    });
    context.file = outerFile;
    return finish(content, context);
  });
};
