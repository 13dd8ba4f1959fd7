import type { Conf } from '../../typoscript/conf.js';
import type { Compiler } from '../compiler.js';
import type { Context } from '../context.js';
import { attributeText } from './markup.js';

/** `page.frameSet`: a FRAMESET with FRAME objects and further sets. Each frame shows this page as another type. */
export function renderFrameset(conf: Conf, compile: Compiler, context: Context): string {
  const parts = conf.numbered().map(([, part]) => {
    if (part.value === 'FRAMESET') return renderFrameset(part, compile, context);
    return part.value === 'FRAME' ? renderFrame(part, compile, context) : '';
  });
  const sizes = attributeText({ cols: conf.text('cols') || undefined, rows: conf.text('rows') || undefined });
  return `<frameset${sizes}${parameters(conf)}>\n${parts.join('')}</frameset>\n`;
}

function renderFrame(conf: Conf, compile: Compiler, { request }: Context): string {
  const type = compile.setup.child(conf.text('obj')).integer('typeNum');
  const options = conf.flag('options') ? `&${conf.text('options').replace(/^&/, '')}` : '';
  const src = conf.text('src') || `${request.mountPath}${request.path}?type=${type}${options}`;
  return `<frame${attributeText({ src, name: conf.text('name') || conf.text('obj') })}${parameters(conf)} />\n`;
}

function parameters(conf: Conf): string {
  return conf.flag('params') ? ` ${conf.text('params')}` : '';
}
