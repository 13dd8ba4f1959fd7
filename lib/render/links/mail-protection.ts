import { escapeHtml } from '../../php/escape.js';
import { clamp } from '../../php/numbers.js';
import { trim } from '../../php/strings.js';
import type { Conf } from '../../typoscript/conf.js';

/** The character codes that are shifted, each within its range: `+` to `:`, `@` to `Z` and `a` to `z`. */
const RANGES = [
  [0x2b, 0x3a],
  [0x40, 0x5a],
  [0x61, 0x7a],
] as const;
const SHIFTED = /[+-:@-Za-z]/g;
const LARGEST_OFFSET = 10;

/** By how much `config.spamProtectEmailAddresses` shifts characters. 0 means that protection is off. */
export function protectionOffset(config: Conf): number {
  return clamp(config.integer('spamProtectEmailAddresses'), -LARGEST_OFFSET, LARGEST_OFFSET);
}

/** The URL with its characters shifted. The default script shifts them back. */
export function shiftCharacters(url: string, offset: number): string {
  return url.replace(SHIFTED, (character) => {
    const code = character.charCodeAt(0);
    const [first, last] = RANGES.find(([, end]) => code <= end) ?? RANGES[2];
    const size = last - first + 1;
    return String.fromCharCode(first + ((code - first + offset + size) % size));
  });
}

/** A link's text in which the address no longer looks like one. */
export function disguiseAddress(text: string, address: string, config: Conf): string {
  if (address === '') return text;
  const escaped = escapeHtml(address);
  const at = trim(config.text('spamProtectEmailAddresses_atSubst')) || '(at)';
  let disguised = escaped.split('@').join(at);
  if (config.flag('spamProtectEmailAddresses_lastDotSubst')) {
    const dot = trim(config.text('spamProtectEmailAddresses_lastDotSubst')) || '(dot)';
    disguised = disguised.replace(/\.(?=[^.]+$)/, () => dot);
  }
  return replaceIgnoringCase(text, escaped, disguised);
}

function replaceIgnoringCase(text: string, search: string, replacement: string): string {
  const pieces = lowerAscii(text).split(lowerAscii(search));
  let start = 0;
  const originals = pieces.map((piece) => {
    const original = text.slice(start, start + piece.length);
    start += piece.length + search.length;
    return original;
  });
  return originals.join(replacement);
}

/** Unlike `toLowerCase`, this never changes the length. */
function lowerAscii(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
