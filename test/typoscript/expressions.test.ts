import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseTypoScript, TypoScriptSourceError } from '../../lib/typoscript/index.js';

class Person {
  name = 'Ada';
  admin = true;
  partner = null;
  greet(other: string): string {
    return `${this.name} greets ${other}`;
  }
}

const variables = { row: { uid: 3, tags: ['a', 'b'], nothing: null }, person: new Person() };

function holds(expression: string): boolean {
  return parseTypoScript(`[${expression}]\nholds = 1`, { variables, functions: { twice: (n: number) => n * 2 } }).has(
    'holds',
  );
}

test.each([
  '1 + 2 * 3 == 7',
  '2 ** 3 ** 2 == 512',
  '10 - 4 - 3 === 3',
  '-7 % 4 == -3',
  '1_000 + .5 + 1e1 == 1010.5',
  '"a" ~ 2 * 3 == "a6"',
  '(6 & 3) == 2 and (6 | 3) == 7 and (6 ^ 3) == 5 and 1 << 40 == 2 ** 40',
  'not 0 == true',
  '3 in 5..1',
  '"oak" starts with "o" and "oak" ends with "k" and "oak" contains "a"',
  '"Oak" matches "/^o.k$/i"',
  String.raw`"a1" matches "#^a\\d#"`,
  String.raw`'it\'s' == "it's"`,
  'TRUE /* a comment */ && NULL == false',
  '(row["a"]["b"] ?? 4) == 4',
  '(nobody ?? 4) == 4',
  'person.partner?.name.length === null',
  'person.getName() == person.name and person.isAdmin()',
  'person.greet("Bo") == "Ada greets Bo"',
  'person.constructor === null and person.__proto__ === null and row["constructor"] === null',
  '{"a": 1, (1 + 1): 2,}[2] == 2',
  '(false ? 1) === null',
  'twice(row["uid"]) == 6',
  'like("foobar", "f?o*r") and like("foobar", "/^fo+b/") and not like("foobar", "*a*o*")',
  'traverse(row, "tags/1") == "b" and traverse(row, "nothing") === null and traverse("x", "y") === ""',
  'max(1, 5, 3) == 5 and min([4, 2]) == 2',
  'getenv("EXPRESS_FLUID_NOT_SET") === false',
])('[%s] holds', (expression) => {
  expect(holds(expression)).toBe(true);
});

test.each([
  '1 +',
  'a b',
  '"open',
  'true;',
  '"a" matches "/(/"',
  '1 = 1',
  'toString',
  'constructor()',
  `${'('.repeat(500)}1${')'.repeat(500)}`,
])('[%s] cannot be read, and is false', (expression) => {
  expect(holds(expression)).toBe(false);
});

test.each(['row.uid', 'person["name"]', 'person.fly()', 'row["a"]["b"]', '1 / 0', '"a" + 1', '1 in 1..1e9'])(
  '[%s] fails with its place',
  (expression) => {
    expect(() => holds(expression)).toThrow(`TypoScript:1: the condition [${expression}] failed`);
  },
);

test("any expression gives a result or the parser's own error", () => {
  const pieces = '1 "a" row person twice like uid ( ) [ ] { } . ?. ?? ? : , + - ** .. == ! not in matches &&'.split(
    ' ',
  );
  const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 12 }), (parts) => {
    try {
      expect(holds(parts.join(' '))).toBeTypeOf('boolean');
    } catch (error) {
      expect(error).toBeInstanceOf(TypoScriptSourceError);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 3000 });
});

test('a long row of operators is worked out', () => {
  expect(holds(`${'1 + '.repeat(100_000)}1 == 100001`)).toBe(true);
});
