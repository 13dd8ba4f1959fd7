import { andThen } from '../../../async/awaitable.js';
import { entriesOf, isArray, isPlainObject, itemOf } from '../../../php/arrays.js';
import { toText } from '../../../php/casts.js';
import { jsonDecode, jsonEncode } from '../../../php/json.js';
import { remembering } from '../../../php/remembering.js';
import { Conf } from '../../../typoscript/conf.js';
import type { CompileFunction } from '../../compiler.js';
import { imageFileOf } from '../../images/image-file.js';
import { compileImageLinkWrap, type ImageLinker } from '../../images/image-link-wrap.js';
import { define } from '../define.js';
import { requireFile } from './scaling.js';

const OWN_VALUE = '_typoScriptNodeValue';

/** `ce:link.clickEnlarge` of fluid_styled_content: `imageLinkWrap` around the children. */
export const clickEnlargeHelper = define({
  arguments: { image: { type: 'mixed', required: true }, configuration: { type: 'array', required: true } },
  escapeOutput: false,
  render({ image, configuration }, call) {
    const { host } = call;
    const file = requireFile(image);
    const link = host.compile.once(linkersByJson, host.compile.setup)(jsonEncode(configuration));
    return andThen(call.variables.get('data'), (data) => {
      const context = host.forRecord('pages', isPlainObject(data) ? data : host.page);
      context.file = file;
      return andThen(call.text(), (content) => link(content, imageFileOf(file), context));
    });
  },
});

const linkersByJson: CompileFunction<(json: string) => ImageLinker> = (_, compile) =>
  remembering((json: string) => {
    const conf = confFrom(jsonDecode(json)).without('file').withChild('enable', new Conf('1'));
    return compileImageLinkWrap(conf, compile);
  });

/** TypoScript back from the form in which templates get it. */
function confFrom(plain: unknown): Conf {
  if (!isArray(plain)) return new Conf(toText(plain));
  const value = itemOf(plain, OWN_VALUE);
  const properties = entriesOf(plain).filter(([key]) => key !== OWN_VALUE);
  const children = new Map(properties.map(([key, item]) => [String(key), confFrom(item)]));
  return new Conf(value === undefined ? undefined : toText(value), children);
}
