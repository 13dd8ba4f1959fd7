import { expect, test } from 'vitest';
import { Engine } from '../../lib/fluid/engine.js';
import { Fluid } from '../../lib/fluid/index.js';
import { sourcesLoader } from '../../lib/fluid/templates/loader.js';
import { engineWith, faultOf } from './engine-with.js';

test('an error has file, line, column and a caret, also behind directives and comments', async () => {
  const page = '{namespace x}<f:comment>\nold\n</f:comment>\t<p>{a -> f:format.cas()}</p>';
  const fault = await faultOf(engineWith({ 'page.html': page }).render('page'));
  expect(fault).toMatchObject({
    code: 'unknown-helper',
    subject: 'f:format.cas',
    suggestion: 'f:format.case',
    file: 'page.html',
    line: 3,
    column: 23,
  });
  expect(fault.message.split('\n')).toEqual([
    'The helper "f:format.cas" is unknown. Did you mean "f:format.case"?',
    '  in page.html:3:23',
    '  3 | </f:comment>\t<p>{a -> f:format.cas()}</p>',
    `    | ${' '.repeat(12)}\t${' '.repeat(9)}^`,
  ]);
  expect(fault.stack).toContain('page.html:3:23');
});

test.each([0, 2000])('an error names the chain of partials, inlined or not (%i more characters)', async (padding) => {
  const fluid = engineWith({
    'page.html':
      '<f:layout name="Main" /><f:section name="Body">\n<f:render partial="A" arguments="{_all}" /></f:section>',
    'Layouts/Main.html': '<f:render section="Body" />',
    'Partials/A.html': `<p><f:render partial="B" arguments="{_all}" /></p>${' '.repeat(padding)}`,
    'Partials/B.html': `\n\n {list}${' '.repeat(padding)}`,
  });
  const fault = await faultOf(fluid.render('page', { list: [] }));
  expect(fault).toMatchObject({ file: 'Partials/B.html', line: 3, column: 2 });
  const chain = fault.callers.map(({ file, line }) => `${file}:${line}`);
  expect(chain).toEqual(['Partials/A.html:1', 'page.html:2', 'Layouts/Main.html:1', 'page.html:1']);
});

test.each([
  ['<f:for each="{a}" as="b" revers="1" />', 'argument', 'Did you mean "reverse"?'],
  ['<f:for each="{a}" />', 'argument', 'needs the argument "as"'],
  ['<f:if><f:then></f:if>', 'syntax', 'Expected </f:then>'],
  ['<f:if>', 'syntax', 'never closed'],
  [`<f:if condition="'a" />`, 'syntax', 'not closed'],
  ['<svg:rect />', 'unknown-namespace', '{namespace svg}'],
  ['<f:section name="Main" /><f:render section="main" />', 'missing-template', 'Did you mean "Main"?'],
])('%s', async (source, code, message) => {
  expect(await faultOf(new Fluid().evaluate(source))).toMatchObject({
    code,
    message: expect.stringContaining(message),
  });
});

test('a missing template lists every path that was tried', async () => {
  const fault = await faultOf(engineWith({}, { templateRootPaths: ['base', 'theme'] }).render('page'));
  const names = ['page.fluid.html', 'page.html', 'page', 'Page.fluid.html', 'Page.html', 'Page'];
  const paths = ['theme', 'base'].flatMap((root) => names.map((name) => `    ${root}/${name}`));
  expect(fault.message.split('\n').slice(1)).toEqual(paths);
});

test.each(['../secret', 'a/../../secret.html', '..\\secret', '/secret', '../views-old/page', 'page.html\0'])(
  'the name %j does not leave the root paths',
  async (name) => {
    const files = {
      '/secret.html': 'secret',
      '/views-old/page.html': 'old',
      '/views/page.html': '<f:render partial="{name}" />',
    };
    const fluid = engineWith(files, { templateRootPaths: '/views', partialRootPaths: '/views' });
    expect((await faultOf(fluid.render(name))).code).toBe('missing-template');
    expect((await faultOf(fluid.render('page', { name }))).code).toBe('missing-template');
  },
);

test('a wrong option is refused', () => {
  expect(() => new Fluid({ templateRootPath: 'views' } as object)).toThrow('Did you mean "templateRootPaths"?');
  expect(() => new Fluid({ limits: { nesting: -1 } })).toThrow('limits.nesting');
  expect(() => new Fluid({ namespaces: { my: { shout: {} as never } } })).toThrow('my:shout');
});

test('views that share a template each get their own partials, and see changes after a flush', () => {
  const files = new Map([
    ['page', '[<f:render partial="P" />]'],
    ['a/P.html', 'a'],
    ['b/P.html', 'b'],
  ]);
  const engine = new Engine({ loader: (path) => sourcesLoader(files)(path) });
  const views = ['a', 'b'].map((root) => engine.view({ partialRootPaths: [root] }));
  expect(views.map((view) => view.renderFile('page', {}))).toEqual(['[a]', '[b]']);
  files.set('a/P.fluid.html', 'new');
  engine.flush();
  expect(views.map((view) => view.renderFile('page', {}))).toEqual(['[new]', '[b]']);
});
