import { trim } from '../php/strings.js';

/** What an editor's link field holds: `destination target class title query rel download`, with `-` for a gap. */
export interface LinkParts {
  url: string;
  target: string;
  class: string;
  title: string;
  additionalParams: string;
  rel?: string;
  download?: string;
}

const PART_NAMES = ['url', 'target', 'class', 'title', 'additionalParams', 'rel', 'download'] as const;
const GAP = '-';
const NEEDS_PARSING = /[ "\\]/;

export function decodeLink(text: string): LinkParts {
  const link = trim(text);
  const parts: LinkParts = { url: link, target: '', class: '', title: '', additionalParams: '' };
  if (!NEEDS_PARSING.test(link)) return parts;
  const fields = splitFields(link);
  for (const [index, name] of PART_NAMES.entries()) {
    const field = fields[index];
    if (field === undefined || (field === GAP && name !== 'url')) continue;
    parts[name] = trim(field.replace(/\\([\\"])/g, '$1'));
  }
  return parts;
}

export function partsOf(link: string | LinkParts): LinkParts {
  return typeof link === 'string' ? decodeLink(link) : link;
}

export function encodeLink(parts: Partial<LinkParts>): string {
  const values = [parts.url, parts.target, parts.class, parts.title, parts.additionalParams, parts.rel, parts.download];
  const count = values.findLastIndex(Boolean) + 1;
  return count === 1 ? encodeField(parts.url) : values.slice(0, count).map(encodeField).join(' ');
}

/** The parts of one link, with those that another has laid over them. */
export function overlayParts(base: LinkParts, overrides: LinkParts): LinkParts {
  return {
    url: overrides.url || base.url,
    target: overrides.target || base.target,
    class: overrides.class || base.class,
    title: overrides.title || base.title,
    additionalParams: overrides.additionalParams || base.additionalParams,
    rel: overrides.rel || base.rel,
    download: overrides.download || base.download,
  };
}

function encodeField(value = ''): string {
  if (value === '') return GAP;
  if (!NEEDS_PARSING.test(value)) return value;
  const escaped = value.replace(/[\\"]/g, '\\$&');
  return escaped.includes(' ') ? `"${escaped}"` : escaped;
}

/** Splits at blanks by the rules of PHP's `str_getcsv`, which leaves backslashes in the text. */
function splitFields(link: string): string[] {
  const fields: string[] = [];
  let at = 0;
  while (at <= link.length && fields.length < PART_NAMES.length) {
    const [quoted, rest] = link[at] === '"' ? readQuoted(link, at + 1) : ['', at];
    const blank = link.indexOf(' ', rest);
    const end = blank === -1 ? link.length : blank;
    fields.push(quoted + link.slice(rest, end));
    at = end + 1;
  }
  return fields;
}

function readQuoted(link: string, start: number): [text: string, end: number] {
  let text = '';
  let at = start;
  while (at < link.length) {
    const isQuote = link[at] === '"';
    if (isQuote && link[at + 1] !== '"') return [text, at + 1];
    const width = isQuote || link[at] === '\\' ? 2 : 1;
    text += isQuote ? '"' : link.slice(at, at + width);
    at += width;
  }
  return [text, link.length];
}
