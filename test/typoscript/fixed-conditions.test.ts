import { expect, test } from 'vitest';
import { compileCondition } from '../../lib/typoscript/conditions.js';
import { defaultTypoScriptLimits as limits } from '../../lib/typoscript/limits.js';

/** What a condition gives in three scopes, and how often it reads a variable for that. */
function run(expression: string) {
  let reads = 0;
  const variable = (name: string) => (scope: number) => {
    reads++;
    return name === 'version' ? 14 : scope;
  };
  const vocabulary = { fixed: ['version'], variable, function: () => (scope: number) => scope };
  const condition = {
    kind: 'condition',
    expression,
    origin: { file: 'test', line: 1 },
    whenTrue: [],
    whenFalse: [],
  } as const;
  const holds = compileCondition(condition, { vocabulary, constants: new Map(), report() {}, limits });
  return { results: [1, 2, 3].map(holds), reads };
}

test('a condition on what never changes is worked out once', () => {
  expect(run('version >= 14')).toEqual({ results: [true, true, true], reads: 1 });
});

test.each(['version >= 14 && page == 2', 'version >= 14 && level() == 2'])(
  '[%s] is worked out each time',
  (expression) => {
    expect(run(expression).results).toEqual([false, true, false]);
  },
);
