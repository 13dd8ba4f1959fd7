import { trim, trimEnd, trimStart } from '../../php/strings.js';
import type { Context } from '../context.js';

/** The places of a document, under the names that `config.pageRendererTemplateFile` uses for them. */
export type Slot =
  | 'XMLPROLOG_DOCTYPE'
  | 'HTMLTAG'
  | 'HEADTAG'
  | 'TRAILING_SLASH_FOR_SELF_CLOSING_TAG'
  | 'INLINECOMMENT'
  | 'SHORTCUT'
  | 'TITLE'
  | 'META'
  | 'CSS_LIBS'
  | 'CSS_INCLUDE'
  | 'CSS_INLINE'
  | 'JS_LIBS'
  | 'JS_INCLUDE'
  | 'JS_INLINE'
  | 'HEADERDATA'
  | 'BODY'
  | 'JS_LIBS_FOOTER'
  | 'JS_INCLUDE_FOOTER'
  | 'JS_INLINE_FOOTER'
  | 'FOOTERDATA';

export type Slots = Partial<Record<Slot, string>>;

const MARKER = /###([A-Z_]+)###/g;

/** The whole document, from the markup for its places. The content stays in its pieces, as it is costly to copy. */
export function fillSkeleton(slots: Slots, content: readonly string[], context: Context): string[] {
  const body = trimPieces([`${slots.BODY}\n`, ...content]);
  const read = (slot: Slot): string => (slot === 'BODY' ? body.join('') : trim(slots[slot] ?? ''));
  const template = ownTemplate(context);
  if (template === undefined) return standardSkeleton(read, body);
  return [trim(template.replace(MARKER, (marker, slot: Slot) => (Object.hasOwn(slots, slot) ? read(slot) : marker)))];
}

/** `trim`, for a text in pieces. */
function trimPieces(pieces: readonly string[]): string[] {
  const hasText = (piece: string): boolean => trimStart(piece) !== '';
  const kept = pieces.slice(pieces.findIndex(hasText), pieces.findLastIndex(hasText) + 1);
  return kept.map((piece, index) => {
    const started = index === 0 ? trimStart(piece) : piece;
    return index === kept.length - 1 ? trimEnd(started) : started;
  });
}

function standardSkeleton(read: (slot: Slot) => string, body: readonly string[]): string[] {
  const lines = (...names: Slot[]): string => names.map(read).join('\n');
  const charset = `    <meta charset="utf-8"${read('TRAILING_SLASH_FOR_SELF_CLOSING_TAG')}>`;
  const comment = read('INLINECOMMENT');
  const head = [
    `${lines('XMLPROLOG_DOCTYPE', 'HTMLTAG', 'HEADTAG')}\n${charset}`,
    `${comment && `${comment}\n`}\n${lines('SHORTCUT', 'TITLE', 'META')}`,
    lines('CSS_LIBS', 'CSS_INCLUDE', 'CSS_INLINE'),
    lines('JS_LIBS', 'JS_INCLUDE', 'JS_INLINE'),
    read('HEADERDATA'),
    '</head>\n',
  ].join('\n\n');
  const footer = lines('JS_LIBS_FOOTER', 'JS_INCLUDE_FOOTER', 'JS_INLINE_FOOTER', 'FOOTERDATA');
  return [trimStart(head), ...body, `\n${footer}\n</body>\n</html>`];
}

function ownTemplate(context: Context): string | undefined {
  const setting = context.config.child('pageRendererTemplateFile');
  if (!setting.value) return undefined;
  const { paths } = context.project;
  const file = paths.resolve(setting.value);
  const template = file === undefined ? undefined : paths.readText(file);
  if (template === undefined) context.warn(`the file ${setting.value} does not exist`, setting);
  return template;
}
