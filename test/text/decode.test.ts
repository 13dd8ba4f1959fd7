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

test('a stray byte in UTF-8 costs one character, and Windows-1252 that looks like UTF-8 in one place none', () => {
  expect(decodeText(Buffer.concat([Buffer.from('Größe '), Buffer.from([0xe4])]))).toBe('Größe \uFFFD');
  expect(decodeText(Buffer.from('\x84Maß\x93', 'latin1'))).toBe('„Maß“');
});
