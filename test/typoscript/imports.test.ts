import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { type Fault, type ParseOptions, parseTypoScript } from '../../lib/typoscript/index.js';
import { folderWith } from '../support/folder.js';

/** Parses a text among files. One without content of its own adds its name to the list `read`. */
function parseAmong(files: Record<string, string | Buffer | null>, text: string, options?: ParseOptions) {
  const folder = folderWith();
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, 'root', name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content ?? `read := addToList(${name})`);
  }
  const root = path.join(folder, 'root');
  const faults: Fault[] = [];
  const packages = { site: path.join(root, 'site') };
  const tree = parseTypoScript(text, { root, packages, onFault: (fault) => faults.push(fault), ...options });
  return { tree, faults, read: tree.text('read') };
}

test('INCLUDE_TYPOSCRIPT reads a file with any ending, and files relative to it', () => {
  const files = { 'site/a/main.txt': '<INCLUDE_TYPOSCRIPT: source="FILE:../up.ts">', 'site/up.ts': null };
  expect(parseAmong(files, '<INCLUDE_TYPOSCRIPT: source="FILE: EXT:site/a/main.txt">').read).toBe('site/up.ts');
});

test("INCLUDE_TYPOSCRIPT reads a folder's files before its subfolders, but never PHP", () => {
  const files = { 'd/z.ts': null, 'd/a/b.ts': null, 'd/c.txt': null, 'd/settings.php': null };
  expect(parseAmong(files, '<INCLUDE_TYPOSCRIPT: source="DIR:d">').read).toBe('d/c.txt,d/z.ts,d/a/b.ts');
  expect(parseAmong(files, '<INCLUDE_TYPOSCRIPT: source="DIR:d" extensions="ts">').read).toBe('d/z.ts,d/a/b.ts');
});

test('INCLUDE_TYPOSCRIPT takes a condition, with or without brackets', () => {
  const text = String.raw`
    <INCLUDE_TYPOSCRIPT: source="FILE:a.ts" condition="[mode == \"dark\"]">
    <INCLUDE_TYPOSCRIPT: source="FILE:b.ts" condition="mode == 'light'">`;
  expect(parseAmong({ 'a.ts': null, 'b.ts': null }, text, { variables: { mode: 'dark' } }).read).toBe('a.ts');
});

test('nothing outside the given folders is read', () => {
  const text = `@import '../out.typoscript'\n<INCLUDE_TYPOSCRIPT: source="FILE:../out.typoscript">`;
  const { read, faults } = parseAmong({ '../out.typoscript': null, 'in.typoscript': null }, text);
  expect(read).toBe('');
  expect(faults).toHaveLength(2);
});

test('conditions nest through imports', () => {
  const files = { 'a.typoscript': '[false]\nread = no\n[ELSE]\nread := addToList(a)\n[GLOBAL]' };
  expect(parseAmong(files, "[true]\n@import 'a'\n[END]\n[false]\n@import 'a'\nread = no").read).toBe('a');
});

test('a file that imports itself is read once, and reported', () => {
  const files = { 'a.typoscript': "read := addToList(a)\n@import 'b'", 'b.typoscript': "@import 'a'" };
  const { read, faults } = parseAmong(files, "@import 'a'");
  expect(read).toBe('a');
  expect(faults).toEqual([{ file: 'b.typoscript', line: 1, message: expect.stringContaining('import itself') }]);
});

test('imports that multiply meet a limit', () => {
  const levels = Array.from({ length: 30 }, (_, at) => [`${at}.typoscript`, `@import '${at + 1}'\n`.repeat(2)]);
  const options = { limits: { typoScriptImports: 500 } };
  expect(() => parseAmong(Object.fromEntries(levels), "@import '0'", options)).toThrow('limits.typoScriptImports');
});

test.each([
  ['UTF-8 with a mark', Buffer.from('\uFEFFa = Größe\r\n')],
  ['UTF-16', Buffer.from('\uFEFFa = Größe\r\n', 'utf16le')],
  ['Windows-1252', Buffer.from('a = Größe\r\n', 'latin1')],
])('a file in %s gives the same tree', (_, bytes) => {
  const { tree } = parseAmong({ 'a.typoscript': bytes }, "@import 'a'");
  expect(tree.toData()).toEqual({ a: 'Größe' });
  expect(tree.child('a').origin).toEqual({ file: 'a.typoscript', line: 1 });
});
