import { andThen } from '../../async/awaitable.js';
import { sanitizeHtml } from '../../html/sanitize/html.js';
import { itemOf } from '../../php/arrays.js';
import { parseFuncAt } from '../stdwrap/parse-func/parse-func.js';
import { define } from './define.js';
import { rowOf } from './row-of.js';

/** `f:format.html`: renders its children as rich text, through a parseFunc of the setup. */
export const formatHtmlHelper = define({
  arguments: {
    parseFuncTSPath: { type: 'string', default: 'lib.parseFunc_RTE' },
    data: { type: 'mixed' },
    current: { type: 'string' },
    currentValueKey: { type: 'string' },
    table: { type: 'string', default: '' },
  },
  escapeOutput: false,
  escapeChildren: false,
  render({ parseFuncTSPath, data, current, currentValueKey, table }, call) {
    const context = call.host.forRecord(table, rowOf(data));
    context.current = current ?? (currentValueKey && itemOf(context.record, currentValueKey));
    return andThen(call.text(), (html) => parseFuncAt(parseFuncTSPath, context.compile)(html, context));
  },
});

/** `f:sanitize.html`: its children, without anything that can run a script. */
export const sanitizeHtmlHelper = define({
  arguments: { build: { type: 'string', default: 'default' } },
  escapeOutput: false,
  escapeChildren: false,
  render({ build }, call) {
    if (build !== 'default') call.host.missing(`the sanitiser ${build}`);
    return andThen(call.text(), sanitizeHtml);
  },
});
