import fc from 'fast-check';
import { expect, test } from 'vitest';
import { itemAtPath } from '../../lib/php/arrays.js';
import { buildQuery, parseQuery } from '../../lib/php/query-string.js';

test.for([
  ['a=1&b=x+y&a=2', { a: '2', b: 'x y' }],
  ['a[]=1&a[]=2&b[x][y]=3', { a: ['1', '2'], b: { x: { y: '3' } } }],
  ['a%5Bb%5D=1&flag', { a: { b: '1' }, flag: '' }],
  ['a.b=1&c d[e.f]=2', { a_b: '1', c_d: { 'e.f': '2' } }],
  ['a[b=1&c[d]e=2&f[g][h=3', { a_b: '1', c: { d: '2' }, f: { g: '3' } }],
  ['a=1&a[b]=2&=3&[c]=4', { a: { b: '2' } }],
  ['a=%ZZ%', { a: '%ZZ%' }],
] as const)('%s is read as PHP reads it', ([query, values]) => {
  expect(parseQuery(query)).toEqual(values);
});

test('integer keys keep their order, and appending goes on after the highest', () => {
  expect(buildQuery(parseQuery('a[5]=x&a[2]=y&a[]=z'), String)).toBe('a[5]=x&a[2]=y&a[6]=z');
});

test('__proto__ is an ordinary key', () => {
  expect(itemAtPath(parseQuery('__proto__[polluted]=1'), ['__proto__', 'polluted'])).toBe('1');
  expect({}).not.toHaveProperty('polluted');
});

test('what is beyond the limits is left out', () => {
  expect(parseQuery('a=1&b[c][d]=2&e[f]=3&g=4', { parameters: 3, depth: 1 })).toEqual({ a: '1', e: { f: '3' } });
});

test('null and empty arrays are not written, and booleans are digits', () => {
  expect(buildQuery({ a: null, b: [], c: false, d: true, e: 'x y' })).toBe('c=0&d=1&e=x%20y');
});

test('what was read is written so that it reads the same', () => {
  const query = fc.string({ unit: fc.constantFrom(...'ab01[]=&%+. ä'), maxLength: 40 });
  const property = fc.property(query, (text) => {
    const values = parseQuery(text);
    expect(parseQuery(buildQuery(values))).toEqual(values);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
