import { expect, test } from 'vitest';
import { sprintf } from '../../lib/php/sprintf.js';

test.each<[string, unknown[], string]>([
  ['%2$s %1$s %s%%', ['a', 'b'], 'b a a%'],
  ["%05d|%-5d|%+d|%'*6s|%-05d", [-42, 7, 3, 'ab', 1], '-0042|7    |+3|****ab|1    '],
  ['%.2f|%08.3f|%f|%.0f', [1.005, -4.56789, '2x', 2.5], '1.00|-004.568|2.000000|2'],
  ['%e|%.1E|%g|%g', [12345.678, 0.00012, 0.00001234, 100], '1.234568e+4|1.2E-4|1.234e-5|100'],
  ['%b|%o|%x|%X|%u|%c', [5, 8, 255, 255, -1, 65], '101|10|ff|FF|18446744073709551615|A'],
  ['%4s|%.2s|%*d', ['ü', 'abc', 3, 1], '  ü|ab|  1'],
])('%s', (format, values, expected) => {
  expect(sprintf(format, values)).toBe(expected);
});

test.each(['%s %s', '%y', '100%', '%999999999d'])('%s is an error', (format) => {
  expect(() => sprintf(format, [1])).toThrow(/format/);
});
