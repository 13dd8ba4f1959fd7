/** The steps that encode text. */
import { createHash, getHashes } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { toInt } from '../../../php/casts.js';
import { escapeKeepingEntities } from '../../../php/entities.js';
import { escapeHtml } from '../../../php/escape.js';
import { remembering } from '../../../php/remembering.js';
import { TypoScriptError } from '../../errors.js';
import { onText, switchFor, whenOn, withValue } from '../step.js';

const UNSAFE_IN_SCRIPT = /[^#-%(-.0-;=?-[\]-\x7f]/g;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { '/': '\\/', '\b': '\\b', '\f': '\\f' };
const ESCAPED_IN_CAPITALS = '\n\r<>\\';
const LATIN_1 = /^(?:iso-?8859-1|latin1)$/;

export const htmlSpecialChars = whenOn((_on, node) =>
  onText(node.flag('preserveEntities') ? escapeKeepingEntities : escapeHtml),
);

export const encodeForJavaScriptValue = switchFor((text) => `'${text.replace(UNSAFE_IN_SCRIPT, escapeForScript)}'`);

export const char = withValue((code) => () => String.fromCharCode(toInt(code) & 0xff));

export const hash = withValue((algorithm) => onText(hashFunction(algorithm)));

/** Reads the bytes of the content as another character set. */
export const csConv = whenOn((written, node) => {
  const charset = written.trim().toLowerCase();
  return onText((text) => {
    // To a TextDecoder, ISO-8859-1 means Windows-1252.
    if (LATIN_1.test(charset)) return Buffer.from(text).toString('latin1');
    try {
      return new TextDecoder(charset).decode(Buffer.from(text));
    } catch {
      throw new TypoScriptError(`${written} is not a known character set`, node);
    }
  });
});

function escapeForScript(character: string): string {
  const hex = character.charCodeAt(0).toString(16).padStart(4, '0');
  return SHORT_ESCAPES[character] ?? `\\u${ESCAPED_IN_CAPITALS.includes(character) ? hex.toUpperCase() : hex}`;
}

/** An unknown algorithm gives nothing, so that what it was to hide does not show. */
const hashFunction = remembering((algorithm: string): ((text: string) => string) => {
  if (algorithm === 'crc32b') return (text) => crc32(text).toString(16).padStart(8, '0');
  const name = algorithm.replace('/', '-');
  if (!getHashes().includes(name)) return () => '';
  return (text) => createHash(name).update(text).digest('hex');
});
