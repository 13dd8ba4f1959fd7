import { joinInOrder } from '../../async/awaitable.js';
import { toInt } from '../../php/casts.js';
import { clamp } from '../../php/numbers.js';
import { remembering } from '../../php/remembering.js';
import { Conf } from '../../typoscript/conf.js';
import type { ContentObject } from '../extension.js';
import { compileFileCollecting } from '../files/collect.js';
import { optionSplit } from '../stdwrap/option-split.js';
import { onlyIf, withStdWrap } from './common-properties.js';

const REMEMBERED_COUNTS = 30;
const NO_LIMIT = String(Number.MAX_SAFE_INTEGER);

/** FILES: `renderObj` for each file that the properties name, with that file as the current one. */
export const filesObject: ContentObject = (conf, compile) => {
  const collect = compileFileCollecting(conf, compile);
  const begin = compile.property(conf, 'begin');
  const maxItems = compile.property(conf, 'maxItems', NO_LIMIT);
  const template = Conf.empty.withChild('renderObj', conf.child('renderObj'));
  const renderersFor = remembering(
    (count: number) => optionSplit(template, count).map((variant) => compile.object(variant.child('renderObj'))),
    REMEMBERED_COUNTS,
  );

  const renderFiles = withStdWrap(conf, compile, async (context) => {
    const files = await collect(context);
    const start = clamp(toInt(await begin(context)), 0, files.length);
    const limit = toInt(await maxItems(context));
    const renderers = renderersFor(files.length);
    const outerFile = context.file;
    context.registers.set('FILES_COUNT', Math.min(limit, files.length));
    const content = await joinInOrder(files.slice(start, start + Math.max(limit, 0)), (file, index) => {
      context.registers.set('FILE_NUM_CURRENT', index);
      context.file = file;
      return renderers[start + index]?.(context) ?? '';
    });
    context.file = outerFile;
    return content;
  });
  return onlyIf(conf, compile, renderFiles);
};
