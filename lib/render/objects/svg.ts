import { andThen } from '../../async/awaitable.js';
import { inlineSvg } from '../../html/sanitize/svg.js';
import { toBool, toInt } from '../../php/casts.js';
import { escapeHtml } from '../../php/escape.js';
import type { Context } from '../context.js';
import type { ContentObject, Renderer } from '../extension.js';
import { resourceUrl } from '../public-url.js';

type Properties = Readonly<Record<'renderMode' | 'src' | 'width' | 'height', string>>;

const DEFAULT_WIDTH = 600;
const DEFAULT_HEIGHT = 400;
const NAMESPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';

/** SVG: an `<object>` that points to the file, or with `renderMode = inline` the drawing itself. */
export const svgObject: ContentObject = (conf, compile) => {
  const properties = compile.properties(conf, ['renderMode', 'src', 'width', 'height']);
  const value = compile.property(conf, 'value');
  const stdWrap = compile.textWrap(conf.child('stdWrap'));

  const render: Renderer = (context) =>
    andThen(properties(context), (given) => {
      if (given.renderMode !== 'inline') return objectTag(given, context);
      return drawingInFile(given, context) ?? andThen(value(context), (shapes) => drawingOf(shapes, given));
    });
  return (context) => andThen(render(context), (content) => stdWrap(content, context));
};

function objectTag(given: Properties, context: Context): string {
  const url = given.src === '' ? undefined : resourceUrl(given.src, context);
  if (url === undefined) return '';
  return [
    '<!--[if IE]>',
    `  <object src="${escapeHtml(url)}" classid="image/svg+xml" ${sizeAttributes(given)}>`,
    '<![endif]-->',
    '<!--[if !IE]>-->',
    `  <object data="${escapeHtml(url)}" type="image/svg+xml" ${sizeAttributes(given)}>`,
    '<!--<![endif]-->',
    '</object>',
  ].join('\n');
}

/** Only a public file is read, since its content goes into the page. */
function drawingInFile({ src, width, height }: Properties, { project: { paths } }: Context): string | undefined {
  const path = paths.publicUrl(src) === undefined ? undefined : paths.resolve(src);
  const text = path === undefined ? undefined : paths.readText(path);
  if (!text) return undefined;
  return inlineSvg(text, { width: toBool(width) ? width : undefined, height: toBool(height) ? height : undefined });
}

function drawingOf(shapes: string, given: Properties): string {
  return toBool(shapes) ? `<svg ${NAMESPACES} ${sizeAttributes(given)}>\n${shapes}\n</svg>` : '';
}

function sizeAttributes({ width, height }: Properties): string {
  const size = (text: string, fallback: number): number => (toBool(text) ? toInt(text) : fallback);
  return `width="${size(width, DEFAULT_WIDTH)}" height="${size(height, DEFAULT_HEIGHT)}"`;
}
