import { remembering } from './remembering.js';

const CLOSING_DELIMITERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };
const MODIFIERS = /^[imsxuADSUX\s]*$/;
const PIECE = /\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\])*\]|\(\?P[<=]|./gs;
const SYNTAX_CHARACTER = /[\w^$\\.*+?()[\]{}|/]/;

const REWRITTEN: Readonly<Record<string, string>> = {
  '\\A': '(?<![^])',
  '\\z': '(?![^])',
  '\\Z': '(?=\\n?(?![^]))',
  '\\h': '[ \\t\\xa0]',
  '\\R': '(?:\\r\\n|[\\r\\n])',
  '(?P<': '(?<',
};
const POSIX_CLASSES: Readonly<Record<string, string>> = {
  alnum: 'a-zA-Z0-9',
  alpha: 'a-zA-Z',
  blank: ' \\t',
  digit: '0-9',
  lower: 'a-z',
  punct: '!-\\/:-@\\[-`{-~',
  space: '\\s',
  upper: 'A-Z',
  word: '\\w',
  xdigit: '0-9a-fA-F',
};

/** A regular expression in PHP's form, such as `#^a.b#i`. Throws where JavaScript has nothing to match it. */
export const regexFrom = remembering((written: string): RegExp => {
  const text = written.trimStart();
  const opening = text.charAt(0);
  const end = text.lastIndexOf(CLOSING_DELIMITERS[opening] ?? opening);
  const modifiers = text.slice(end + 1);
  if (/[a-z\d\\]/i.test(opening) || end < 1 || !MODIFIERS.test(modifiers)) {
    throw new SyntaxError(`${written} is no regular expression with delimiters`);
  }
  const body = text.slice(1, end).replace(PIECE, (piece) => rewrite(piece, modifiers));
  const flags = [...'ims'].filter((flag) => modifiers.includes(flag)).join('');
  const source = modifiers.includes('A') ? `(?<![^])(?:${body})` : body;
  return new RegExp(source, /\\[pP]\{/.test(source) ? `${flags}u` : flags);
});

function rewrite(piece: string, modifiers: string): string {
  if (modifiers.includes('x') && /^\s$/.test(piece)) return '';
  if (piece.startsWith('[')) return piece.replace(/\[:(\w+):\]/g, (named, name) => POSIX_CLASSES[name] ?? named);
  if (piece.startsWith('\\') && !SYNTAX_CHARACTER.test(piece.charAt(1))) return piece.charAt(1);
  return REWRITTEN[piece] ?? piece;
}

/** PHP's `preg_quote`: a text as a part of a regular expression that matches just this text. */
export function quoteRegex(text: string): string {
  return text.replace(/[\^$\\.*+?()[\]{}|/]/g, '\\$&');
}
