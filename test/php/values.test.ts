import { describe, expect, test } from 'vitest';
import { arrayFrom, entriesOf, itemOf, mergeArrays } from '../../lib/php/arrays.js';
import { toBool, toInt, toText } from '../../lib/php/casts.js';
import { looseEquals } from '../../lib/php/compare.js';
import { numberFormat, round } from '../../lib/php/numbers.js';
import { rawUrlDecode, urlEncode } from '../../lib/php/url-encoding.js';

test('only the empty values and "0" are false', () => {
  expect(['', '0', 0, null, undefined, [], {}, new Map()].filter(toBool)).toEqual([]);
  expect(['0.0', ' ', 'false', [0], new Date(0)].every(toBool)).toBe(true);
});

test('a cast to integer reads the number that a text starts with', () => {
  expect(['12px', ' 1e3', '-2.9', 'x1', '-0'].map(toInt)).toEqual([12, 1000, -2, 0, 0]);
});

test('floats print with 14 digits', () => {
  expect([0.1 + 0.2, 1 / 3, 0.00001, 1e25].map(toText)).toEqual(['0.3', '0.33333333333333', '1.0E-5', '1.0E+25']);
});

test.each([
  ['1', '01', true],
  ['10', '1e1', true],
  [0, 'a', false],
  [0, '', false],
  [null, '0', false],
  [null, false, true],
  [{ a: 1, b: 2 }, { b: '2', a: 1 }, true],
])('%j == %j is %s', (left, right, result) => {
  expect(looseEquals(left, right)).toBe(result);
});

test('halves round away from zero, as written', () => {
  expect([round(1.005, 2), round(-2.5), round(1250, -2)]).toEqual([1.01, -3, 1300]);
  expect([numberFormat(-1234567.895, 2, ',', '.'), numberFormat(-0.01)]).toEqual(['-1.234.567,90', '0']);
});

test('URL encoding never throws', () => {
  expect(urlEncode('a b~*\ud800')).toBe('a+b%7E%2A%EF%BF%BD');
  expect(rawUrlDecode('%C3%B6%zz%FF')).toBe('ö%zz\uFFFD');
});

describe('arrays', () => {
  test('keep the order of integer keys', () => {
    const array = arrayFrom([
      ['20', 'a'],
      ['name', 'b'],
      [10, 'c'],
    ]);
    expect(entriesOf(array).map(([key]) => key)).toEqual([20, 'name', 10]);
    expect(entriesOf(mergeArrays(array, ['d'])).map(([key]) => key)).toEqual([0, 'name', 1, 2]);
  });

  test('treat __proto__ and its kin as ordinary keys', () => {
    expect(itemOf(arrayFrom([['__proto__', 'own']]), '__proto__')).toBe('own');
    expect([itemOf({}, 'constructor'), itemOf([], 'length')]).toEqual([undefined, undefined]);
  });
});
