import { expect, test } from 'vitest';
import { Fluid, type Limits } from '../../lib/fluid/index.js';
import { faultOf } from './engine-with.js';

const times = (count: number, body: string): string =>
  `<f:for each="{f:range(start: 1, end: ${count})}" as="i">${body}</f:for>`;
const section = (body: string): string =>
  `<f:section name="S">${body}</f:section><f:render section="S" arguments="{n: 40}" />`;
const deeper = `<f:render section="S" arguments="{n: '{n - 1}'}" />`;

function* endless(): Generator<number> {
  for (;;) yield 1;
}

test.each<[string, keyof Limits, string]>([
  ['a large template', 'templateSize', 'x'.repeat(200_000)],
  ['nested tags', 'nesting', '<f:if>'.repeat(5000)],
  ['a long chain', 'nesting', `{a${' -> f:or()'.repeat(5000)}}`],
  ['nested arrays', 'nesting', `<f:or content="${'{a: '.repeat(5000)}1${'}'.repeat(5000)}" />`],
  ['nested names', 'nesting', `${'{a'.repeat(5000)}${'}'.repeat(5000)}`],
  ['nested brackets', 'nesting', `<f:if condition="${'(!'.repeat(5000)}" />`],
  ['a section that renders itself', 'recursion', section('<f:render section="S" />')],
  ['code that inlines itself', 'recursion', '{code -> f:inline()}'],
  ['a tree of sections', 'iterations', section(`<f:if condition="{n}">${deeper}${deeper}</f:if>`)],
  ['nested loops', 'iterations', times(1000, times(1000, ''))],
  ['a huge range', 'iterations', '{f:range(start: 1, end: 9999999999)}'],
  ['an endless iterator', 'iterations', '<f:for each="{endless}" as="i" />'],
  [
    'an array that doubles',
    'iterations',
    times(60, '<f:variable name="list" value="{list -> f:merge(with: list)}" />'),
  ],
  ['much output', 'outputSize', times(5000, 'x'.repeat(1000))],
  ['a text that doubles', 'outputSize', times(60, '<f:variable name="code" value="{code}{code}" />')],
  ['JSON of JSON', 'outputSize', times(60, '<f:variable name="code" value="{code -> f:format.json()}" />')],
  [
    'JSON of a shared tree',
    'outputSize',
    `${times(60, '<f:variable name="list" value="{0: list, 1: list}" />')}{list -> f:format.json()}`,
  ],
])('%s passes limits.%s', async (_about, limit, source) => {
  const fluid = new Fluid({ limits: { templateSize: 100_000, iterations: 10_000, outputSize: 100_000 } });
  const fault = await faultOf(fluid.evaluate(source, { code: '{code -> f:inline()}', list: [1], endless: endless() }));
  expect(fault).toMatchObject({ code: 'limit', reason: expect.stringContaining(`limits.${limit}`) });
});

test('the limit on iterations is exact', async () => {
  const fluid = new Fluid({ limits: { iterations: 300 } });
  const source = '<f:for each="{list}" as="i">x</f:for>';
  expect(await fluid.evaluate(source, { list: Array(300).fill(0) })).toHaveLength(300);
  expect((await faultOf(fluid.evaluate(source, { list: Array(301).fill(0) }))).code).toBe('limit');
});

test('a render ends in time, whether it computes or waits', async () => {
  const fluid = new Fluid({ limits: { renderTime: 20, iterations: Number.POSITIVE_INFINITY } });
  expect((await faultOf(fluid.evaluate(times(100_000, times(100_000, ''))))).reason).toContain('renderTime');
  expect((await faultOf(fluid.evaluate('{never}', { never: new Promise(() => {}) }))).reason).toContain('renderTime');
});
