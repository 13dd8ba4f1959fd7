import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { parseTypoScript } from '../../lib/typoscript/index.js';

const HEAP_MEGABYTES = 512;

const SCRIPT = `
  import { Fluid } from '${new URL('../../dist/fluid/index.js', import.meta.url)}';
  import { parseTypoScript } from '${new URL('../../dist/typoscript/index.js', import.meta.url)}';
  const [language, source] = process.argv.slice(1);
  try {
    if (language === 'Fluid') new Fluid().compile(source)({ text: 'a', list: [1] });
    else parseTypoScript(source);
  } catch (error) {
    console.log(error.message);
  }`;

const times = (count: number, body: string): string =>
  `<f:for each="{f:range(start: 1, end: ${count})}" as="i">${body}</f:for>`;

test.each([
  ['Fluid', 'a text that doubles', 'outputSize', times(60, '<f:variable name="text" value="{text}{text}" />')],
  ['Fluid', 'much output', 'outputSize', times(9000, times(9000, `{i}${'a'.repeat(20)}`))],
  ['Fluid', 'many small pieces', 'iterations', times(9000, times(9000, '{text}'))],
  [
    'Fluid',
    'an array that doubles',
    'iterations',
    times(60, '<f:variable name="list" value="{list -> f:merge(with: list)}" />'),
  ],
  ['TypoScript', 'a tree that doubles', 'typoScriptNodes', `a.x = 1\n${'a.l < a\na.r < a\n'.repeat(40)}`],
  ['TypoScript', 'a value that doubles', 'typoScriptSize', `a = x\n${'a := replaceString(x|xx)\n'.repeat(60)}`],
  [
    'TypoScript',
    'a value that grows at once',
    'typoScriptSize',
    `a = x\n${`a := replaceString(x|${'x'.repeat(3000)})\n`.repeat(3)}`,
  ],
])('%s: %s meets the default of limits.%s on a small heap', async (language, _about, limit, source) => {
  const flags = [`--max-old-space-size=${HEAP_MEGABYTES}`, '--input-type=module'];
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, '--eval', SCRIPT, language, source]);
  expect(stdout).toContain(`limits.${limit}`);
});

test('constants that fill a value meet limits.typoScriptSize before it is made', () => {
  const constants = { long: 'x'.repeat(1_000_000) };
  expect(() => parseTypoScript(`a = ${'{$long}'.repeat(1000)}`, { constants })).toThrow('limits.typoScriptSize');
});
