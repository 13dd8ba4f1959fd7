import { formatAttributes } from '../../html/attributes.js';
import type { Size } from '../../images/geometry.js';
import { toBool, toInt } from '../../php/casts.js';
import { md5 } from '../../php/hash.js';
import { trim } from '../../php/strings.js';
import { rawUrlEncode } from '../../php/url-encoding.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Compiler } from '../compiler.js';
import type { Context } from '../context.js';
import { addDefaultScript } from '../links/default-script.js';
import { type Enlargement, scalingOf } from './enlargement.js';
import type { ImageFile } from './image-file.js';
import { scaleFile } from './scale.js';

export interface Popup {
  readonly url: string;
  /** What `altUrl` gets after the file. */
  readonly query: string;
  readonly file: ImageFile;
  readonly enlargement: Enlargement;
}

const DEFAULT_WINDOW = 'thePicture';

/** `imageLinkWrap.JSwindow`: the opening tag of a link that shows the picture in a window of its own size. */
export function compilePopupLink(conf: Conf, compile: Compiler): (popup: Popup, context: Context) => Promise<string> {
  const getTarget = compile.property(conf, 'target');
  const getWindow = compile.properties(conf.child('JSwindow'), ['altUrl', 'expand', 'newWindow', 'params']);
  const addsQuery = !conf.child('JSwindow').flag('altUrl_noDefaultParams');
  return async ({ url, query, file, enlargement }, context) => {
    const target = await getTarget(context);
    const { altUrl, expand, newWindow, params } = await getWindow(context);
    const altQuery = addsQuery ? `?file=${rawUrlEncode(file.name)}${query}` : '';
    const href = toBool(altUrl) ? altUrl + altQuery : url;
    const size = await scaleFile(file, scalingOf(enlargement), context);
    const attributes = formatAttributes([
      ['href', href],
      ['data-window-url', href],
      ['data-window-target', toBool(newWindow) ? md5(href) : DEFAULT_WINDOW],
      ['data-window-features', windowFeatures(size ?? { width: 0, height: 0 }, expand, params)],
      ['target', target || DEFAULT_WINDOW],
    ]);
    addDefaultScript(context);
    return `<a ${trim(`${attributes} ${trim(context.config.text('ATagParams'))}`)}>`;
  };
}

/** In `params`, `name=` takes a feature away. */
function windowFeatures({ width, height }: Size, expand: string, params: string): string {
  const [wider = 0, higher = 0] = expand.split(',').map(toInt);
  const features = new Map<string, string | number>([
    ['width', width + wider],
    ['height', height + higher],
    ['status', 0],
    ['menubar', 0],
  ]);
  for (const [name = '', value] of params.split(',').map((param) => param.split('='))) {
    if (value === '') features.delete(name);
    else if (name !== '') features.set(name, value ?? '');
  }
  return [...features].map(([name, value]) => `${name}=${value}`).join(',');
}
