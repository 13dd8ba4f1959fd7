import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type Fault, type ParseOptions, parseTypoScript, TypoScriptSourceError } from '../../lib/typoscript/index.js';

const dataOf = (text: string, options?: ParseOptions) => parseTypoScript(text, options).toData();

function faultsOf(text: string): Fault[] {
  const faults: Fault[] = [];
  parseTypoScript(text, { file: 'setup', onFault: (fault) => faults.push(fault) });
  return faults;
}

describe('the tree', () => {
  test('keeps keys in the order they were written', () => {
    expect([...parseTypoScript('20 = b\n10 = a\nx = c').children.keys()]).toEqual(['20', '10', 'x']);
  });

  test('gives each value the line that set it last, also through a copy', () => {
    const tree = parseTypoScript('a = 1\na.b (\nx\n)\nc < a\n\na := appendString(2)', { file: 'setup' });
    expect(tree.at('a').origin).toEqual({ file: 'setup', line: 7 });
    expect(tree.at('c.b').origin).toEqual({ file: 'setup', line: 2 });
  });

  test('reads a statement behind a byte-order mark', () => {
    expect(dataOf('\uFEFFa = 1')).toEqual({ a: '1' });
  });

  test('treats __proto__ and constructor as ordinary keys', () => {
    const tree = parseTypoScript('__proto__.x = 1\nb < constructor\nc = {$__proto__}\nd := constructor(1)');
    expect([...tree.children.keys()]).toEqual(['__proto__', 'c']);
    expect(tree.text('c')).toBe('{$__proto__}');
  });

  test('keeps a reference through an assignment, but not through a copy with a value', () => {
    expect(dataOf('a =< x\na = TEXT\nb =< x\nc = COA\nb < c')).toEqual({ a: '< x', b: 'COA', c: 'COA' });
  });

  test('copies a node into itself', () => {
    expect(dataOf('a = 1\na.b < a')).toEqual({ a: '1', 'a.': { b: '1' } });
  });

  test.each([
    ['a, b,a', 'uniqueList()', 'a,b'],
    ['a, b,c', 'reverseList()', 'c,b,a'],
    ['a-b', 'replaceString(-|$&|)', 'a$&|b'],
    ['abc', 'removeString()', 'abc'],
    ['x', 'getEnv(PATH)', process.env.PATH],
  ])('%s := %s', (value, call, result) => {
    expect(dataOf(`a = ${value}\na := ${call}`).a).toBe(result);
  });

  test('refuses to sort words as numbers', () => {
    expect(() => dataOf('a = 1,x\na := sortList(numeric)')).toThrow('TypoScript:2: sortList');
  });

  test('takes constants as TypoScript or as values', () => {
    expect(dataOf('a = {$x ?? $b.c}', { constants: 'b {\nc = 1\n}' })).toEqual({ a: '1' });
    expect(dataOf('a = {$b.c}', { constants: { 'b.c': '$&' } })).toEqual({ a: '$&' });
  });

  test('keeps what follows an unfinished [ELSE] inside it, as TYPO3 does', () => {
    const text = '[true]\na = 1\n[ELSE]\nb = 1\n[true]\nc = 1\n[END]\nd = 1';
    expect(dataOf(text)).toEqual({ a: '1' });
    expect(faultsOf(text)).toMatchObject([{ line: 5 }]);
  });
});

describe('faults', () => {
  test.each([
    ['a', /needs a path/],
    ['}', /closes no block/],
    ['a {\nb = 1', /\{ is not closed/],
    ['a (\nb', /never closed/],
    ['/* a\nb = 1', /never closed/],
    ['a <', /names no source/],
    ['a := b', /needs a function/],
    ['a := b()', /knows no function b/],
    ['[a', /lacks its \]/],
    ['[ELSE]', /follows no condition/],
    ['[nobody]', /no variable nobody/],
    ['@import a', /in quotes/],
    ["@import 'a'", /nothing to import/],
  ])('%j is reported once, with its place', (text, message) => {
    expect(faultsOf(`ok = 1\n${text}`)).toEqual([{ file: 'setup', line: 2, message: expect.stringMatching(message) }]);
  });
});

describe('limits', () => {
  test.each([
    ['typoScriptNodes', `a.x = 1\n${'a.b < a\na.c < a\n'.repeat(40)}`],
    ['typoScriptDepth', 'a {\n'.repeat(5000)],
    ['typoScriptDepth', '[true]\n[ELSE]\n'.repeat(5000)],
    ['typoScriptSize', `a = a\n${'a := replaceString(a|aa)\n'.repeat(40)}`],
  ])('%s ends what grows without bounds', (name, text) => {
    const limits = { typoScriptNodes: 20_000, typoScriptSize: 100_000 };
    expect(() => parseTypoScript(text, { limits })).toThrow(`limits.${name}`);
  });

  test.each(['{$', '[', '(', '"', '/*', '\\', ' ', 'a.'])('a line with half a million times %j ends', (piece) => {
    const flood = piece.repeat(500_000);
    const lines = [`a = ${flood}`, `b := x(${flood}`, `[${flood}]`, `<INCLUDE_TYPOSCRIPT: source=${flood}`, 'c = 1'];
    expect(parseTypoScript(lines.join('\n[END]\n')).text('c')).toBe('1');
  });
});

test("any text gives a tree or the parser's own error", () => {
  const pieces = ['a', 'b', '10', '.', '\\.', ' ', '\n', '\n', '=', '=<', '<', '>', ':=', '{', '}', '(', ')', '[', ']'];
  const words = ['[ELSE]', '[END]', 'true', '/*', '*/', '#', '{$a}', '@import ', "'", 'sortList(numeric)', '??'];
  const texts = fc.array(fc.constantFrom(...pieces, ...words), { maxLength: 60, size: 'max' });
  const property = fc.property(texts, (parts) => {
    try {
      expect(parseTypoScript(parts.join('')).value).toBeUndefined();
    } catch (error) {
      expect(error).toBeInstanceOf(TypoScriptSourceError);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
});
