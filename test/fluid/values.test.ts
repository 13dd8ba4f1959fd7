import { describe, expect, test } from 'vitest';
import { Fluid, UnsafeHtml } from '../../lib/fluid/index.js';
import { engineWith, faultOf } from './engine-with.js';

const fluid = new Fluid();

class User {
  #name = 'Ada';
  get initial(): string {
    return 'A';
  }
  get size(): number {
    return 38;
  }
  getName(): string {
    return this.#name;
  }
  isAdmin(): boolean {
    return true;
  }
  hasPets(): boolean {
    return true;
  }
  remove(): never {
    throw new Error('A template must not call this.');
  }
}

describe('paths', () => {
  test('read getters and the three kinds of method, but call nothing else', async () => {
    const source = '{u.initial} {u.size} {u.name} {u.admin} {u.pets} [{u.remove}]';
    expect(await fluid.evaluate(source, { u: new User() })).toBe('A 38 Ada 1 1 []');
  });

  test('read Maps and other objects with has and get', async () => {
    const variables = {
      map: new Map<unknown, string>([
        [2, 'two'],
        ['size', 'L'],
      ]),
      query: new URLSearchParams('q=oak'),
    };
    expect(await fluid.evaluate('{map.2} {map.size} {query.q}', variables)).toBe('two L oak');
  });

  const values = { text: 'abc', list: [1], map: new Map(), plain: {}, user: new User(), date: new Date(0) };
  test.each([
    'constructor',
    '__proto__',
    'prototype',
    'toString',
    'length',
    'prototypeOf',
    'ownProperty',
    'time',
    'get',
  ])('never reach the built-in %s', async (key) => {
    for (const value of Object.values(values)) {
      expect(await fluid.evaluate(`[{value.${key}}{value.{key}}{{key}}]`, { value, key })).toBe('[]');
    }
  });

  test('treat __proto__ and constructor as ordinary keys', async () => {
    const data = JSON.parse('{ "o": { "__proto__": "p", "constructor": "c" }, "__proto__": { "admin": 1 } }');
    expect(await fluid.evaluate('{o.__proto__}{o.constructor}[{admin}]', data)).toBe('pc[]');
    const made = `<f:variable name="o" value="{'__proto__': {admin: 1}}" />[{o.admin}]{o.__proto__.admin}`;
    expect(await fluid.evaluate(made)).toBe('[]1');
  });

  test('wait for a promise at any step', async () => {
    const variables = {
      a: Promise.resolve({ b: Promise.resolve([Promise.resolve({ c: '<' })]) }),
      key: Promise.resolve('c'),
    };
    const source = '{a.b.0.c}{a.b.0.{key}}<f:for each="{a.b}" as="item">{item.c}</f:for>';
    expect(await fluid.evaluate(source, variables)).toBe('&lt;&lt;&lt;');
  });
});

test('loops over Sets, Maps and generators', async () => {
  function* letters(): Generator<string> {
    yield* 'xy';
  }
  const source = '<f:for each="{items}" as="item" key="key" iteration="it">{key}{item}/{it.total} </f:for>';
  expect(await fluid.evaluate(source, { items: new Set('ab') })).toBe('0a/2 1b/2 ');
  expect(
    await fluid.evaluate(source, {
      items: new Map([
        [9, 'a'],
        [1, 'b'],
      ]),
    }),
  ).toBe('9a/2 1b/2 ');
  expect(await fluid.evaluate(source, { items: letters() })).toBe('0x/2 1y/2 ');
});

test('an empty Set is false', async () => {
  expect(await fluid.evaluate('{f:if(condition: items, then: 1, else: 0)}', { items: new Set() })).toBe(0);
});

test('prints dates in UTC, objects through toString, and UnsafeHtml as it is', async () => {
  const variables = { date: new Date(1000), link: { toString: () => 'a&b' }, html: new UnsafeHtml('<br>') };
  const text = await fluid.evaluate('{date} {date.timestamp} {link} {html}', variables);
  expect(text).toBe('1970-01-01T00:00:01.000Z 1 a&amp;b <br>');
});

test('refuses to print an array or the source of a function', async () => {
  expect((await faultOf(fluid.evaluate('x{list}', { list: [] }))).reason).toContain('array');
  expect((await faultOf(fluid.evaluate('x{run}', { run: () => 'secret' }))).message).not.toContain('secret');
});

test('evaluate gives plain arrays and objects', async () => {
  expect(await fluid.evaluate(`{f:format.raw(value: {5: 'a', x: {0: 1}})}`)).toEqual({ 5: 'a', x: [1] });
});

test("a template does not change the caller's variables", async () => {
  const variables = { a: 1, inner: { a: 1 } };
  const set = '<f:variable name="a" value="2" />';
  await fluid.evaluate(
    `${set}<f:section name="S">${set}</f:section><f:render section="S" arguments="{inner}" />`,
    variables,
  );
  expect(variables).toEqual({ a: 1, inner: { a: 1 } });
});

test.each(['', '{_all -> f:count() -> f:variable(name: "unused")}'])(
  'loops scope alike in both forms %s',
  async (extra) => {
    const body = `${extra}{i}<f:variable name="i" value="x" /><f:variable name="last" value="{i}" />{i}`;
    expect(await fluid.evaluate(`<f:for each="{0: 1, 1: 2}" as="i">${body}</f:for>|{i}{last}`)).toBe('1x2x|xx');
  },
);

test.each([0, 2000])('a partial keeps to its own variables, inlined or not (%i more characters)', async (padding) => {
  const comment = `<f:comment>${' '.repeat(padding)}</f:comment>`;
  const partials = engineWith({
    'Partials/Reads.html': `${comment}({a}{i}{settings.s})`,
    'Partials/Sets.html': `${comment}<f:argument name="i" type="int" default="7" /><f:variable name="a" value="x" />({a}{i})`,
  });
  const body = '<f:render partial="Reads" arguments="{a: i}" /><f:render partial="Sets" />{a}{i};';
  const render = partials.compile(`<f:for each="{0: 1, 1: 2}" as="i">${body}</f:for>`);
  expect(render({ a: 'A', settings: { s: 'S' } })).toBe('(1S)(x7)A1;(2S)(x7)A2;');
});

test('a literal argument of a partial is escaped, and gives way to a loop variable and to contentAs', async () => {
  const fluid = engineWith({
    'page.html': `<f:render partial="A" arguments="{a: '<', list: {0: 1}}" /> \
<f:render partial="A" arguments="{a: '<'}" contentAs="a" />`,
    'Partials/A.html': '[{a}<f:for each="{list}" as="a">{a}</f:for>{a -> f:format.raw()}]',
  });
  expect(await fluid.render('page')).toBe('[&lt;1<] []');
});

test.each([
  ['{number -> f:split(separator: "2")}', 'f:split needs a text'],
  ['{f:ceil(value: list)}', 'must be of type float'],
  ['{f:floor(value: list)}', 'must be of type float'],
  ['{f:format.htmlspecialchars(value: list)}', 'must be of type string'],
])('%s refuses the type of its value', async (template, reason) => {
  await expect(async () => new Fluid().evaluate(template, { number: 123, list: [1] })).rejects.toThrow(reason);
});
