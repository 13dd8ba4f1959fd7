import { mapInOrder } from '../../async/awaitable.js';
import type { ContentObject } from '../extension.js';
import { rendererFor, renderRow } from '../select/render-rows.js';
import { compileSelect } from '../select/select.js';
import { compileSlide } from '../select/slide.js';
import { onlyIf, withWraps } from './common-properties.js';

/** CONTENT: the rows that `select` finds in `table`, each rendered by `renderObj`. */
export const contentObject: ContentObject = (conf, compile) => {
  const tableName = compile.property(conf, 'table');
  const select = compile.once(compileSelect, conf.child('select'));
  const slide = compileSlide(conf, compile);

  const renderRows = withWraps(conf, compile, async (context) => {
    const table = (await tableName(context)).trim();
    const { longTexts } = context.rendering;
    let last = '';
    const pages = await slide(context, async (pidInList) => {
      const rows = await select.rows(table, context, pidInList);
      const render = rendererFor(table, conf.child('renderObj'), compile);
      const parts = await mapInOrder(rows, (row, index) => renderRow(render, table, row, index, context));
      // TYPO3 slides on for as long as the last row that it rendered gave nothing.
      last = parts.at(-1) ?? last;
      return { result: longTexts.join(parts), isEmpty: last === '' };
    });
    return longTexts.join(pages);
  });
  return onlyIf(conf, compile, renderRows);
};
