import { describe, expect, it } from 'vitest';
import { command } from '../support/command.js';
import { copyLab } from '../support/lab.js';

const SETUP = [
  'lib.text = TEXT',
  'lib.text.value = {$greeting}',
  'page.10 =< lib.text',
  'page.10.wrap = <b>|</b>',
  '[siteLanguage("languageId") == 1]',
  '  lib.text.value = Hallo',
  '[traverse(page, "uid") == 10]',
  '  lib.text.value = Two',
  '[END]',
  'lib.loop = COA',
  'lib.loop.10 =< lib.loop',
].join('\n');

async function print(...parameters: string[]) {
  const { root, database } = await copyLab({ setup: SETUP, constants: '\ngreeting = Hello' });
  const { stdout, ...rest } = await command('typoscript', '--root', root, '--database', database, ...parameters);
  return {
    ...rest,
    lines: stdout
      .replace(/ +# config\/sites\/main\//g, ' # ')
      .split('\n')
      .filter(Boolean),
  };
}

describe('express-fluid typoscript', () => {
  it('prints a path with references followed and the origin of each value', async () => {
    expect((await print('page.10')).lines).toEqual([
      'page.10 =< lib.text # setup.typoscript:3',
      'page.10 = TEXT # setup.typoscript:1',
      'page.10.value = Hello # setup.typoscript:2',
      'page.10.wrap = <b>|</b> # setup.typoscript:4',
    ]);
  });

  it.each([
    [['page.10.value', '--url', '/de/'], 'page.10.value = Hallo # setup.typoscript:6'],
    [['page.10.value', '--page', '10'], 'page.10.value = Two # setup.typoscript:8'],
    [['greeting', '--constants', '--site', 'main'], 'greeting = Hello # constants.typoscript:2'],
  ])('takes %j', async (parameters, line) => {
    expect((await print(...parameters)).lines).toEqual([line]);
  });

  it('prints all, and comes to an end where an object holds itself', async () => {
    expect((await print()).lines).toContain('lib.loop.10.10 =< lib.loop # setup.typoscript:11');
  });

  it.each([
    [['lib.gone'], 'Nothing is set at lib.gone'],
    [['--site', 'gone'], 'The project has: main, shop'],
    [['--page', '9999'], 'No site has a page 9999'],
    [['--url', '/gone'], 'There is no page at /gone'],
  ])('explains why %j gives nothing', async (parameters, message) => {
    expect(await print(...parameters)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  });
});
