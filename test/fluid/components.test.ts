import { expect, test } from 'vitest';
import { engineWith, faultOf } from './engine-with.js';

const fluid = engineWith(
  {
    'ui/Card/Card.fluid.html': `<f:argument name="title" type="string" /><f:argument name="wide" type="bool" default="{false}" />\
<h2 class="{wide ? 'wide' : 'narrow'}">{title}{outside}{settings.mark}</h2><f:slot />\
<f:if condition="{f:slot(name: 'foot')}"><hr><f:slot name="foot" /></f:if>`,
    'ui/Nav/Tree/Tree.html': `<f:argument name="items" type="array" />\
<f:for each="{items}" as="item">({item.name}<f:if condition="{item.items}"><ui:nav.tree items="{item.items}" /></f:if>)</f:for>`,
    'ui/Frame/Frame.html': '<ui:card title="Frame">[<f:slot />]</ui:card>',
    'ui/Typed/Typed.html': '<f:argument name="value" type="int|string[]" />ok',
    'flat/Badge.html': '<b>{tone}</b>',
  },
  {
    components: {
      ui: 'ui',
      flat: { templatePaths: ['flat'], templateNamePattern: '{path}/{name}', additionalArgumentsAllowed: true },
    },
  },
);

test("a component sees its arguments and settings, and its slot sees the caller's variables", async () => {
  const source = '<f:for each="{0: outside}" as="x"><ui:card title="{x}" wide="2 > 1"><i>{x}</i></ui:card></f:for>';
  const html = await fluid.evaluate(source, { outside: '&', settings: { mark: '!' } });
  expect(html).toBe('<h2 class="wide">&amp;!</h2><i>&amp;</i>');
});

test('fragments fill the slots of their names, and other children are dropped', async () => {
  const source = '<ui:card title="T">lost<f:fragment>A</f:fragment><f:fragment name="foot">B</f:fragment></ui:card>';
  expect(await fluid.evaluate(source)).toBe('<h2 class="narrow">T</h2>A<hr>B');
});

test('a slot can be passed on to another component', async () => {
  expect(await fluid.evaluate('<ui:frame>{x}</ui:frame>', { x: Promise.resolve(1) })).toBe(
    '<h2 class="narrow">Frame</h2>[1]',
  );
});

test('a component can use itself', async () => {
  const items = [{ name: 'a', items: [{ name: 'b' }] }, { name: 'c' }];
  expect(await fluid.evaluate('{ui:nav.tree(items: items)}', { items })).toBe('(a(b))(c)');
});

test('a collection has its own pattern of names, and may allow any argument', async () => {
  expect(await fluid.evaluate('<flat:badge tone="red" />')).toBe('<b>red</b>');
});

test('union and list types are checked', async () => {
  const source = '<ui:typed value="{value}" />';
  for (const value of [1, ['a'], []]) expect(await fluid.evaluate(source, { value })).toBe('ok');
  for (const value of ['a', [1], 1.5, null])
    expect((await faultOf(fluid.evaluate(source, { value }))).code).toBe('argument');
});

test.each([
  ['<ui:card />', 'needs the argument "title"'],
  ['<ui:card title="" wid="1" />', 'Did you mean "wide"?'],
  ['<ui:missing />', 'ui/Missing/Missing.fluid.html'],
  ['<ui:card title=""><f:fragment /><f:fragment name="default" /></ui:card>', 'given twice'],
  ['<f:fragment />', 'direct child of a component'],
])('%s is an error', async (source, message) => {
  expect((await faultOf(fluid.evaluate(source))).message).toContain(message);
});
