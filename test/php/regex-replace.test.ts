import { describe, expect, it } from 'vitest';
import { replaceMatches } from '../../lib/php/regex-replace.js';

const replace = (text: string, pattern: string, replacement: string): string =>
  replaceMatches(text, pattern, (count) => new Array(count).fill(replacement), Number.POSITIVE_INFINITY);

describe('replaceMatches', () => {
  it.each([
    ['/[^a-z]/', 'aö', '-', 'a--'],
    ['/[^a-z]/u', 'aö', '-', 'a-'],
    ['/ä/i', 'äÄ', '-', '-Ä'],
    ['/\\bö/u', 'öl höher', '-', '-l höher'],
    ['/$/', 'a\n', '-', 'a-\n-'],
    ['/^/m', 'a\nb\n', '-', '-a\n-b\n'],
    ['#<.*>#U', '<a>b<c>', '', 'b'],
    ['/a b # note/x', 'ab', '-', '-'],
    ['/(?i)\\QA.\\E/', 'a. ab', '-', '- ab'],
    ['/(?P<first>a)(?P=first)/', 'aa', '\\\\$1\\$', '\\a$'],
    ['{[]{]}', 'a]{', '-', 'a--'],
    ['/\\p{Greek}+/u', 'aβγ', '-', 'a-'],
  ])('runs %s as PHP does', (pattern, text, replacement, expected) => {
    expect(replace(text, pattern, replacement)).toBe(expected);
  });

  it.each(['abc', '/a', '/a/q', '/(a/', '/a\\Kb/'])('rejects %s', (pattern) => {
    expect(() => replace('a', pattern, '')).toThrow(SyntaxError);
  });
});
