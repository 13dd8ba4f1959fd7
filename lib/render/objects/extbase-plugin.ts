import { andThen } from '../../async/awaitable.js';
import type { ContentObject } from '../extension.js';
import { renderPlugin } from '../plugins.js';
import { renderLater } from '../uncached.js';

/** EXTBASEPLUGIN: what the JavaScript gives that is registered for `extensionName` and `pluginName`. */
export const extbasePluginObject: ContentObject = (conf, compile) => {
  if (conf.flag('uncached')) {
    const later = conf.without('uncached');
    return (context) => renderLater(later, context);
  }
  const stdWrap = compile.textWrap(conf.child('stdWrap'));
  return (context) => andThen(renderPlugin(conf, context), (content) => stdWrap(content, context));
};
