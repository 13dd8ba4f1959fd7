import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type JsonFlags, jsonDecode, jsonEncode } from '../../lib/php/json.js';

test.each<[unknown, JsonFlags, string]>([
  ['</ü😀\n', {}, '"<\\/\\u00fc\\ud83d\\ude00\\n"'],
  ['/ü\u2028', { unescapedSlashes: true, unescapedUnicode: true }, '"/ü\\u2028"'],
  [
    `<>&'"\\`,
    { hexTag: true, hexAmp: true, hexApos: true, hexQuot: true },
    '"\\u003C\\u003E\\u0026\\u0027\\u0022\\\\"',
  ],
  [[0.1 + 0.2, 1e25, 0.00001, undefined, {}], {}, '[0.30000000000000004,1.0e+25,1.0e-5,null,[]]'],
  [[['a']], { forceObject: true }, '{"0":{"0":"a"}}'],
  [{ a: [1], b: [] }, { prettyPrint: true }, '{\n    "a": [\n        1\n    ],\n    "b": []\n}'],
])('encodes %j with %j', (value, flags, expected) => {
  expect(jsonEncode(value, flags)).toBe(expected);
});

test('integer keys keep their order, there and back', () => {
  const text = '{"9":"a","x":{"2":"\\"1\\":","1":1},"__proto__":1}';
  expect(jsonEncode(jsonDecode(text))).toBe(text);
});

test('what is not JSON decodes to undefined, and a cycle is an error', () => {
  const cycle: unknown[] = [];
  cycle.push(cycle);
  expect(jsonDecode('{')).toBeUndefined();
  expect(() => jsonEncode(cycle)).toThrow('contains itself');
});

test('any text reads back', () => {
  const flags = { hexTag: true, hexQuot: true };
  const property = fc.property(fc.string({ unit: 'binary' }), (text) => JSON.parse(jsonEncode(text, flags)) === text);
  fc.assert(property, { seed: 5 });
});
