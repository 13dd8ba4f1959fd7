import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { readPlainReturn } from '../../lib/php/literals/plain.js';
import { readReturnedValue } from '../../lib/php/literals/read.js';

function read(code: string) {
  const problems: string[] = [];
  const value = readReturnedValue(`<?php\n${code}`, {
    file: '/project/config/file.php',
    onProblem: ({ line, message }) => problems.push(`${line}: ${message}`),
  });
  return { value, problems };
}

afterEach(() => vi.unstubAllEnvs());

describe('values', () => {
  test.for([
    ["return ['a' => array(1, -2.5, NULL), 'b' => 'it\\'s \\\\ \\n'];", { a: [1, -2.5, null], b: "it's \\ \\n" }],
    ['return [0644, 0x1F, 1_000, 60 * 60];', [420, 31, 1000, 3600]],
    ['$name = "b"; return "a\\t{$name}" . PHP_EOL . 1;', 'a\tb\n1'],
    ["return [<<<ONE\n  a\n   b\n  ONE, <<<'TWO'\n$a\\n\nTWO];", ['a\n b', '$a\\n']],
    ['namespace A; use B\\C as D; return [D\\E::class, F::class, \\G::class];', ['B\\C\\E', 'A\\F', 'G']],
    ["return dirname(__DIR__) . '/var';", '/project/var'],
    [
      "$a = ['x' => 1]; $a['y'][] = 2; $a['y'][] = 3; $a['x'] .= '0'; $a['z'] ??= 4; return $a;",
      { x: '10', y: [2, 3], z: 4 },
    ],
    ["$a = ['x' => 1, 'y' => 2]; unset($a['x']); return [...$a, 'z' => isset($a['x'])];", { y: 2, z: false }],
    ["defined('TYPO3') or die(); (static function ($b) { $GLOBALS['a'] = $b; })(5); return $GLOBALS;", { a: 5 }],
  ] as const)('%s', ([code, value]) => {
    expect(read(code)).toEqual({ value, problems: [] });
  });

  test('the environment decides between branches', () => {
    vi.stubEnv('LAB_STAGE', 'test');
    const code = `if (getenv('LAB_STAGE') === 'live') { return 1; }
      elseif (!empty($_ENV['LAB_STAGE'])) { return getenv('LAB_UNSET') ?: 'default'; }`;
    expect(read(code).value).toBe('default');
  });

  test('getenv finds only variables, and nothing that every object has', () => {
    expect(read("return getenv('constructor');").value).toBe(false);
  });

  test('integer keys keep their order', () => {
    expect([...(read("return [5 => 'a', '2' => 'b', 'c'];").value as Map<number, string>).keys()]).toEqual([5, 2, 6]);
  });
});

describe('what needs PHP', () => {
  test('is named with its line, and the rest is kept', () => {
    expect(read("return [\n'a' => 1,\n'b' => strrev('x'),\n'c' => E_ALL];")).toEqual({
      value: { a: 1 },
      problems: [
        '4: the call of strrev() cannot be read without PHP',
        '5: the constant E_ALL cannot be read without PHP',
      ],
    });
  });

  test('skips both branches of its condition, and makes a variable unknown', () => {
    expect(read('$a = 1; if (rand()) { $a = 2; } else { $a = 3; } return $a;').value).toBe(1);
    expect(read('$a = 1; $a = rand(); return $a;').value).toBeUndefined();
  });

  test('a syntax fault and a closure without end are problems too', () => {
    expect(read('\nreturn [1 2];').problems).toEqual([expect.stringMatching(/^3: .*syntax error/)]);
    expect(read('$f = function () use (&$f) { $f(); }; $f();').problems).toEqual([
      expect.stringContaining('calls itself'),
    ]);
  });
});

describe('the fast path', () => {
  const quoted = fc.string().map((text) => `'${text.replace(/['\\]/g, '\\$&')}'`);
  const { literal } = fc.letrec<{ literal: string; array: string }>((tie) => ({
    literal: fc.oneof(
      { maxDepth: 3 },
      quoted,
      fc.integer().map(String),
      fc.constantFrom('true', 'NULL', '1.5'),
      tie('array'),
    ),
    array: fc
      .array(fc.tuple(fc.oneof(fc.constant(undefined), quoted, fc.nat(5)), tie('literal')), { maxLength: 4 })
      .map(
        (items) =>
          `[${items.map(([key, value]) => (key === undefined ? value : `${key} => ${value}`)).join(', /* c */')}]`,
      ),
  }));

  test('gives what the full parser gives', () => {
    const property = fc.property(literal, (code) => {
      expect(readPlainReturn(`<?php return ${code};`)).toEqual(read(`$value = ${code}; return $value;`).value);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('leaves everything else to it', () => {
    for (const code of ["'a' . 'b'", "['a'", "'open", '0644', '['.repeat(100_000)]) {
      expect(readPlainReturn(`<?php return ${code};`)).toBeUndefined();
    }
  });
});
