import { describe, expect, test } from 'vitest';
import { type LabServer, renderLab, serveLab } from '../../support/lab.js';

const asTemplate = (source: string) =>
  `page.10 = FLUIDTEMPLATE\npage.10.template = TEXT\npage.10.template.value = ${source}\n`;
const renderTemplate = (source: string, server?: LabServer) => renderLab(asTemplate(source), server);

describe('USER and USER_INT', () => {
  test('the function gets no content, the properties and the context', async () => {
    const userFuncs = {
      'Vendor\\Ext\\Hello->say': async (content, conf, context) =>
        `${content}${conf['to.'].name} ${context.page.title}`,
    };
    const setup = String.raw`page.10 = USER
      page.10.userFunc = Vendor\Ext\Hello->say
      page.10.to.name = Ada
      page.10.stdWrap.wrap = [|]`;
    expect(await renderLab(setup, { options: { userFuncs } })).toBe('[Ada Home]');
  });

  test('USER is cached with its page, and USER_INT is not', async () => {
    let calls = 0;
    const setup = 'page.10 = USER\npage.10.userFunc = count\npage.20 < page.10\npage.20 = USER_INT';
    const lab = await serveLab({ setup, options: { userFuncs: { count: () => ++calls } } });
    expect([(await lab.ask()).text, (await lab.ask()).text]).toEqual(['12', '13']);
  });

  test('an unknown function gives nothing, and is logged', async () => {
    const lab = await serveLab({
      setup: 'page.10 = USER\npage.10.userFunc = Absent->main\npage.10.stdWrap.wrap = [|]',
    });
    expect((await lab.ask()).text).toBe('[]');
    expect(lab.logged.join()).toContain('Absent->main');
  });
});

describe('templates', () => {
  test('templateRootPath counts as the lowest of the root paths', async () => {
    const files = { 'packages/lab/A/One.html': 'A1', 'packages/lab/A/Two.html': 'A2', 'packages/lab/B/Two.html': 'B2' };
    const setup = `page.10 = FLUIDTEMPLATE
      page.10.templateName = One
      page.10.templateRootPath = EXT:lab/A
      page.20 < page.10
      page.20.templateName = Two
      page.20.templateRootPaths.5 = EXT:lab/B`;
    expect(await renderLab(setup, { files })).toBe('A1B2');
  });

  test("a package's components are there under its global prefix", async () => {
    const files = {
      'packages/lab/Configuration/Fluid/Namespaces.php': String.raw`<?php return ['ui' => ['Lab\\Components']];`,
      'packages/lab/Configuration/Fluid/ComponentCollections.php': String.raw`<?php return ['Lab\\Components' => [
        'templatePaths' => [20 => 'EXT:lab/Theme', 10 => 'EXT:lab/Base'],
        'templateNamePattern' => '{path}/{name}',
      ]];`,
      'packages/lab/Base/Atom/Badge.html': 'base',
      'packages/lab/Theme/Atom/Badge.html': '<f:argument name="tone" type="string" /><b class="{tone}"><f:slot /></b>',
    };
    const page = await renderTemplate('<ui:atom.badge tone="new">{data.title}</ui:atom.badge>', { files });
    expect(page).toBe('<b class="new">Home</b>');
  });

  test('a helper is found under the PHP namespace that a template declares', async () => {
    const namespaces = { 'Vendor\\Ext\\ViewHelpers': { shout: ({ value }) => `${value}!` } };
    const source = String.raw`{namespace x=Vendor\Ext\ViewHelpers}{data.title -> x:shout()}`;
    expect(await renderTemplate(source, { options: { namespaces } })).toBe('Home!');
  });

  test('with fallback, a page with an unknown helper or function is left to the next handler', async () => {
    const unknownFunction = `${asTemplate('<f:cObject typoscriptObjectPath="lib.a" />')}lib.a = USER\nlib.a.userFunc = php`;
    for (const setup of [asTemplate('<f:unheardOf />'), unknownFunction]) {
      const lab = await serveLab({ setup, options: { fallback: true } });
      expect((await lab.ask()).status).toBe(404);
    }
  });

  test('a file outside the project is no template', async () => {
    const lab = await serveLab({ setup: 'page.10 = FLUIDTEMPLATE\npage.10.file = ../../outside.html' });
    expect((await lab.ask()).text).toMatch(/^Oops/);
    expect(lab.logged.join()).toContain('is not in the project');
  });
});

test('an inline SVG is read only from a public file', async () => {
  const files = { 'packages/lab/Resources/Private/a.svg': '<svg><path/></svg>' };
  const setup = 'page.10 = SVG\npage.10.renderMode = inline\npage.10.src = EXT:lab/Resources/Private/a.svg';
  expect(await renderLab(setup, { files })).toBe('');
});

test('the message for a failed object names the request and the fault', async () => {
  const setup = 'page.10 = FLUIDTEMPLATE\npage.10.exceptionHandler.errorMessage = {requestId} {code} %s';
  expect(await renderLab(setup)).toMatch(/^[\da-f]{13} (\d{14}[\da-f]{8}) \1$/);
});
