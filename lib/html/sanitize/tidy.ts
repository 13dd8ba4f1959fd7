import { remembering } from '../../php/remembering.js';
import { ENDS_PARAGRAPH, IMPLIED_ENDS, VOID_ELEMENTS } from '../elements.js';
import { decodeText, MAXIMUM_DEPTH, normalizeSource, parseHtml } from '../parse.js';
import { escapeText } from '../print.js';
import { isElement } from '../tree.js';
import { ALLOWED_ELEMENTS } from './allowed-html.js';
import { sanitizeAnyMarkup } from './any-markup.js';

interface StartTag {
  /** As the sanitiser prints it. */
  readonly clean: string;
  /** Empty for an element that has none. */
  readonly endTag: string;
  readonly endsParagraph: boolean;
  readonly impliedEndTags: readonly string[];
}

const START_OF_TAG = /^<[a-z]/i;
const PARAGRAPH_END = '</p>';
const NEEDS_NEW_PRINT = /[>\r\0\u00A0]|&(?!amp;|nbsp;|lt;|gt;)/;
const REMEMBERED_TAGS = 1000;

/**
 * A short cut for what editors store: allowed elements, each closed by its own end tag. That needs no tree, and its few
 * different tags are cleaned once each. Gives nothing for any other markup.
 */
export function sanitizeTidy(html: string): string | undefined {
  const awaited: string[] = [];
  let result = '';
  let position = 0;
  for (let start = html.indexOf('<'); start !== -1; start = html.indexOf('<', position)) {
    if (start > position) result += cleanText(html.slice(position, start));
    const endTag = awaited[awaited.length - 1];
    if (endTag !== undefined && html.startsWith(endTag, start)) {
      awaited.pop();
      result += endTag;
      position = start + endTag.length;
      continue;
    }
    position = html.indexOf('>', start) + 1;
    const tag = position > 0 && readStartTag(html.slice(start, position));
    if (!tag || endsOpenElement(tag, awaited)) return undefined;
    if (tag.endTag !== '') awaited.push(tag.endTag);
    result += tag.clean;
  }
  return awaited.length === 0 ? result + cleanText(html.slice(position)) : undefined;
}

function cleanText(text: string): string {
  return NEEDS_NEW_PRINT.test(text) ? escapeText(decodeText(normalizeSource(text))) : text;
}

function endsOpenElement({ endsParagraph, impliedEndTags }: StartTag, awaited: readonly string[]): boolean {
  if (awaited.length === 0) return false;
  if (awaited.length >= MAXIMUM_DEPTH || (endsParagraph && awaited.includes(PARAGRAPH_END))) return true;
  return impliedEndTags.includes(awaited[awaited.length - 1] ?? '');
}

const readStartTag = remembering((markup: string): StartTag | false => {
  const [element] = START_OF_TAG.test(markup) ? parseHtml(markup) : [];
  if (element === undefined || !isElement(element) || !ALLOWED_ELEMENTS.has(element.name)) return false;
  const { name } = element;
  const endTag = VOID_ELEMENTS.has(name) ? '' : `</${name}>`;
  if (endTag !== '' && markup.endsWith('/>')) return false;
  const printed = sanitizeAnyMarkup(markup);
  return {
    clean: printed.slice(0, printed.length - endTag.length),
    endTag,
    endsParagraph: ENDS_PARAGRAPH.has(name),
    impliedEndTags: IMPLIED_ENDS.get(name)?.map((other) => `</${other}>`) ?? [],
  };
}, REMEMBERED_TAGS);
