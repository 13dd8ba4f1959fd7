import fc from 'fast-check';
import { expect, test } from 'vitest';
import { valueAt } from '../../lib/extensions/headless/json/embed.js';
import { quote } from '../../lib/extensions/headless/json/encode.js';
import { objectWriter } from '../../lib/extensions/headless/json/object-writer.js';
import { jsonEncode } from '../../lib/php/json.js';

test('a text is quoted as PHP does it', () => {
  const sameAsPhp = fc.property(fc.string({ unit: 'binary' }), fc.string({ unit: 'binary-ascii' }), (any, ascii) => {
    expect(quote(any + ascii)).toBe(jsonEncode(any + ascii));
  });
  fc.assert(sameAsPhp, { seed: 1 });
});

test.each([
  [['a', 'b', 'c'], [undefined, 'x', null], '{"b":"x","c":null}'],
  [['a'], [undefined], '[]'],
  [['a', 'b', 'a'], [1, 2, 3], '{"a":3,"b":2}'],
  [['0', '1'], ['x', 'y'], '["x","y"]'],
  [['__proto__', 'a"/'], [1, 2], '{"__proto__":1,"a\\"\\/":2}'],
])('the keys %j with the values %j give %s', (keys, values, text) => {
  const json = objectWriter(keys)(values);
  expect(json.text).toBe(text);
  expect(valueAt(json, keys.at(-1))).toBe(values.at(-1));
});
