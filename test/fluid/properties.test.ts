import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Fluid, FluidError } from '../../lib/fluid/index.js';
import { unescapeHtml } from '../../lib/php/escape.js';

const SETTINGS = { seed: 5, numRuns: 500 };
const fluid = new Fluid();

const PIECES = [
  ...'{ } { } \' " \\ : , ( ) -> | ? ! + % ^ . = == && ` $ a 1 a.b _all {a} {{{ }}} <![CDATA[ ]]> */ \u2028'.split(' '),
  ...[
    ' ',
    '\n',
    ' as ',
    'f:or(',
    'content:',
    '<f:if condition="',
    '">',
    '</f:if>',
    '<f:for each="{list}" as="',
    '</f:for>',
  ],
  ...['<f:variable name="', '" value="', '" />', '<f:render section="', '<f:alias map="{', '</f:alias>', '__proto__'],
];
const templates = fc.array(fc.constantFrom(...PIECES), { maxLength: 14 }).map((pieces) => pieces.join(''));
const texts = fc.string({ unit: fc.constantFrom(...'&<>"\'\\`{$}\n\u2028 aü😀'), maxLength: 150, size: 'max' });

/** An error with a cause would be a fault of the engine, such as generated code that does not parse. */
async function outcomeOf(render: () => unknown): Promise<unknown> {
  try {
    return await render();
  } catch (error) {
    if (error instanceof FluidError && error.cause === undefined && error.line !== undefined) return error.message;
    throw error;
  }
}

test('any text ends in a result or a FluidError, the same in both forms', async () => {
  const variables = { a: 'x', list: [1, 2] };
  const property = fc.asyncProperty(templates, async (text) => {
    const source = `${text}<f:comment />.`;
    const synchronous = await outcomeOf(() => fluid.compile(source)(variables));
    expect(await outcomeOf(() => fluid.evaluate(source, variables))).toBe(synchronous);
  });
  await fc.assert(property, SETTINGS);
});

test('escaped output reads back as its text', () => {
  const render = fluid.compile('{text}');
  const property = fc.property(texts, (text) => {
    expect(render({ text })).not.toMatch(/[<>"']/);
    expect(unescapeHtml(render({ text }))).toBe(text);
  });
  fc.assert(property, SETTINGS);
});

test('text in a template never becomes code', () => {
  const property = fc.property(texts, (given) => {
    const text = `x${given.replaceAll('{', '')}x`;
    const quoted = text.replace(/["\\]/g, '\\$&');
    expect(fluid.compile(`${text}<f:format.raw value="${quoted}" />`)()).toBe(text + text);
  });
  fc.assert(property, SETTINGS);
});

// A parser that went back over its input would not finish these.
test.each([
  '{',
  '{a:',
  "{a:'",
  '{"',
  '<f:if a="',
  `<a:b c="<a:b d=" `,
  '<![CDATA[',
  '{a ? b',
  '{a + ',
  '{namespace ',
  '<a xmlns:',
])('%s, never closed, stays text', (piece) => {
  const source = piece.repeat(50_000);
  expect(fluid.compile(source)() === source).toBe(true);
});
