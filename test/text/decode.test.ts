import { expect, test } from 'vitest';
import { decodeText } from '../../lib/text/decode.js';

const TEXT = 'a = Größe €\nb = 2';

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['a byte-order mark and CRLF', Buffer.from(`\uFEFF${TEXT.replace('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(TEXT.replace('€', '\x80'), 'latin1')],
])('a file in %s reads the same', (_name, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});
