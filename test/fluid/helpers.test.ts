import { describe, expect, expectTypeOf, test } from 'vitest';
import { Engine } from '../../lib/fluid/engine.js';
import { defineCondition, defineHelper, Fluid, FluidError, type Helpers } from '../../lib/fluid/index.js';
import { faultOf } from './engine-with.js';

const log: unknown[] = [];

const my: Helpers = {
  shout: ({ value, mark = '!' }) => `${String(value).toUpperCase()}${mark}`,
  async later({ value, delay }) {
    await new Promise((resolve) => setTimeout(resolve, Number(delay)));
    log.push(value);
    return value;
  },
  fail: () => Promise.reject(new RangeError('Out of stock')),
  repeat: defineHelper({
    arguments: {
      times: { type: 'int', required: true },
      as: { type: 'string', default: 'n' },
      list: { type: 'array' },
    },
    escapeOutput: false,
    async render({ times, as }, call) {
      expectTypeOf(times).toEqualTypeOf<number>();
      let html = '';
      for (let n = 1; n <= times; n++) html += await call.text({ [as]: n });
      return html;
    },
  }),
  link: defineHelper({
    tagName: 'a',
    arguments: { to: { type: 'string', required: true }, text: { type: 'string', default: '' } },
    contentArgument: 'text',
    render({ to, text }, { tag }) {
      tag.content = text;
      return tag.set('href', to).render();
    },
  }),
  double: (_args, { variables }) => variables.set('n', Number(variables.get('n')) * 2),
  even: defineCondition({ arguments: { n: { type: 'int', required: true } }, test: async ({ n }) => n % 2 === 0 }),
};
const fluid = new Fluid({ namespaces: { my, 'Acme\\Shop\\ViewHelpers': my, esi: null } });

describe('custom helpers', () => {
  test('a plain function gets its children as value, and is escaped once', async () => {
    expect(await fluid.evaluate('<my:shout mark="?">{a}</my:shout>{a -> my:shout()}', { a: 'a&' })).toBe(
      'A&amp;?A&amp;!',
    );
  });

  test('children render with more variables, inside a loop', async () => {
    const source = '<f:for each="{0: a}" as="x"><my:repeat times="2 times">{x}{n}</my:repeat></f:for>[{n}]';
    expect(await fluid.evaluate(source, { a: '<' })).toBe('&lt;1&lt;2[]');
  });

  test('a helper reads and sets a loop variable', async () => {
    expect(await fluid.evaluate('<f:for each="{0: 2}" as="n"><my:double />{n}</f:for>{n}')).toBe('44');
  });

  test("a tag has Fluid's order of attributes", async () => {
    const source = `<my:link to="/?a&b" class="c" title="" hidden="{true}" aria="{label: a}" data="{id: 1}"
      additionalAttributes="{rel: 'me'}">{a}</my:link>`;
    expect(await fluid.evaluate(source, { a: '"' })).toBe(
      '<a rel="me" data-id="1" aria-label="&quot;" class="c" hidden="hidden" href="/?a&amp;b">&quot;</a>',
    );
  });

  test('the name of an attribute cannot break out of the tag', async () => {
    const fault = await faultOf(fluid.evaluate('<my:link to="/" data="{data}" />', { data: { 'a onclick': 1 } }));
    expect(fault.reason).toContain('name of an attribute');
  });

  test('a condition may wait', async () => {
    expect(await fluid.evaluate('<my:even n="3"><f:then>even</f:then><f:else>odd</f:else></my:even>')).toBe('odd');
  });

  test('helpers that wait run in the order of the template', async () => {
    expect(await fluid.evaluate('<my:later delay="5">a</my:later><my:later delay="0">b</my:later>')).toBe('ab');
    expect(log).toEqual(['a', 'b']);
  });

  test('compile refuses a helper that waits', () => {
    expect(fluid.compile('{a -> my:shout()}')({ a: 'x' })).toBe('X!');
    expect(() => fluid.compile('<my:fail />')()).toThrow(FluidError);
  });

  test('what a helper throws is the cause of an error with a place', async () => {
    const fault = await faultOf(fluid.evaluate('\n  <my:fail />'));
    expect(fault).toMatchObject({ line: 2, column: 3, cause: expect.any(RangeError) });
  });

  test('an argument of the wrong type is an error only where the helper runs', async () => {
    const wrong = '<my:repeat times="1" list="text" />';
    expect((await faultOf(fluid.evaluate(wrong))).reason).toContain('"list" of my:repeat must be of type array');
    expect(await fluid.evaluate(`a<f:if condition="0">${wrong}</f:if>`)).toBe('a');
  });

  test('a template binds a PHP namespace to a prefix, also for f:inline', async () => {
    const source = '{namespace s=Acme\\Shop\\ViewHelpers}<s:shout>a</s:shout>{code -> f:inline()}<esi:include />';
    expect(await fluid.evaluate(source, { code: '<s:shout>b</s:shout>' })).toBe('A!B!<esi:include />');
  });

  test('a view passes the host on, and stays synchronous when nothing waits', () => {
    const engine = new Engine();
    engine.namespaces.add('f', { host: (_args, call) => call.host });
    expect(engine.view({}).renderSource('<f:host />!', {}, 'site')).toBe('site!');
  });
});

describe('standard helpers', () => {
  test.each([
    [`{f:round(value: 2.5, precision: 0, roundingMode: 'HalfOdd')}`, 3],
    [`{f:round(value: '-1.21', precision: 1, roundingMode: 'NegativeInfinity')}`, -1.3],
    [`{f:format.trim(value: 'abXcd', characters: 'a..z')}`, 'X'],
    [`{f:range(start: 5, end: 1, step: 2)}`, [5, 3, 1]],
    [`{f:merge(array: {a: 1}, with: {a: {0: 2}}, recursive: 1)}`, { a: [1, 2] }],
    [`{f:range(start: 1, end: 9) -> f:shuffle() -> f:max()}`, 9],
    [`{f:constant(name: 'DateTimeInterface::ATOM')}`, 'Y-m-d\\TH:i:sP'],
  ])('%s', async (source, expected) => {
    expect(await fluid.evaluate(source)).toEqual(expected);
  });

  test('f:debug shows an escaped tree, also of a value that holds itself', async () => {
    const value: Record<string, unknown> = { '<k>': ['<b>'] };
    value.self = value;
    expect(await fluid.evaluate('<f:debug>{value}</f:debug>', { value })).toBe(
      '<pre class="fluid-debug">array (2)\n  &lt;k&gt;: array (1)\n    0: string &quot;&lt;b&gt;&quot;\n  self: array (2) …</pre>',
    );
  });
});
