import { Parser } from 'htmlparser2';
import type { Reply } from './client.js';
import { mask } from './mask.js';

const WHITE_SPACE = /[ \t\r\n\f]+/g;
const KEEPS_WHITE_SPACE = new Set(['pre', 'textarea']);
const FIRST_ERROR_STATUS = 400;

/** A reply as lines, in a form in which only real differences remain. */
export function outlineOf({ status, location, contentType, body }: Reply): string[] {
  const statusLine = `Status: ${status}`;
  if (location !== undefined) return [statusLine, `Location: ${mask(location)}`];
  // Without an error handler, each server has a page of its own for these.
  if (status >= FIRST_ERROR_STATUS) return [statusLine];
  const type = contentType.replace(/;.*/s, '').trim().toLowerCase();
  return [statusLine, `Content-Type: ${type}`, ...bodyLines(body, type)];
}

function bodyLines(body: string, type: string): string[] {
  if (type.endsWith('json')) return jsonLines(body) ?? textLines(body);
  if (type.endsWith('html') || type.endsWith('xml')) return markupLines(mask(body), type.endsWith('xml'));
  return textLines(body);
}

function textLines(text: string): string[] {
  return mask(text).split('\n').map(squeeze).filter(Boolean);
}

function jsonLines(text: string): string[] | undefined {
  const canonical = (_key: string, value: unknown): unknown => {
    if (typeof value === 'string') return mask(value);
    const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
    return isObject ? Object.fromEntries(sortedEntries(value)) : value;
  };
  try {
    return JSON.stringify(JSON.parse(text, canonical), null, 1).split('\n');
  } catch {
    return undefined;
  }
}

/** A line for each tag, text and comment. */
function markupLines(markup: string, xmlMode: boolean): string[] {
  const lines: string[] = [];
  let text = '';
  let preformatted = 0;
  const add = (line: string): void => {
    const shown = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
    lines.push(preformatted > 0 ? shown.replaceAll('\n', '⏎') : squeeze(shown), line);
    text = '';
  };
  const parser = new Parser(
    {
      ontext(chunk) {
        text += chunk;
      },
      oncomment: (comment) => add(squeeze(comment) && `<!-- ${squeeze(comment)} -->`),
      onprocessinginstruction: (_name, instruction) => add(`<${squeeze(instruction)}>`),
      onopentag(name, attributes) {
        add(name === 'meta' && attributes.name === 'generator' ? '' : openingTag(name, attributes));
        if (KEEPS_WHITE_SPACE.has(name)) preformatted++;
      },
      onclosetag(name, isImplied) {
        add(isImplied && !xmlMode ? '' : `</${name}>`);
        if (KEEPS_WHITE_SPACE.has(name)) preformatted--;
      },
    },
    { xmlMode },
  );
  parser.end(markup);
  add('');
  return lines.filter(Boolean);
}

function openingTag(name: string, attributes: Record<string, string>): string {
  const written = sortedEntries(attributes).map(([key, value]) => {
    const shown = key === 'class' ? squeeze(value) : value;
    const countsForNothing = key === 'nonce' || (key === 'class' && shown === '');
    return countsForNothing ? '' : ` ${key}=${JSON.stringify(shown)}`;
  });
  return `<${name}${written.join('')}>`;
}

function sortedEntries<T>(values: Record<string, T> | object): [string, T][] {
  return Object.entries(values).sort(([left], [right]) => (left < right ? -1 : 1));
}

/** `trim()` would take a no-break space too, which is content. */
function squeeze(text: string): string {
  return text.replace(WHITE_SPACE, ' ').replace(/^ | $/g, '');
}
