import fs from 'node:fs';
import { chromium } from 'playwright-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { copyLab, serveLab } from '../support/lab.js';
import { eventually, lacks, pathOf } from './servers.js';
import { serve } from './serving.js';

const TEMPLATE = 'packages/lab/Resources/Private/Main.html';
const SETUP = `page.config >
page.10 = COA
page.10.20 = FLUIDTEMPLATE
page.10.20.file = EXT:lab/Resources/Private/Main.html`;
const BROWSER = { headers: { accept: 'text/html' } };
const development = { context: 'Development' };

describe('the error page', () => {
  test('shows the line of a template, and the TypoScript path', async () => {
    const files = { [TEMPLATE]: '<h1>Fine</h1>\n<f:fro each="{a}">\n</f:fro>' };
    const lab = await serveLab({ setup: SETUP, files, options: development });
    const { status, text } = await lab.ask('/', BROWSER);
    expect(status).toBe(500);
    expect(text).toContain(`<h2>${TEMPLATE}:2</h2>`);
    expect(text).toContain('<mark data-line="2">&lt;f:fro each=&quot;{a}&quot;&gt;</mark>');
    expect(text).toContain('<td>page.10.20</td><td>FLUIDTEMPLATE</td><td>config/sites/main/setup.typoscript:3</td>');

    await lab.ask('/');
    expect(lab.errors).toMatchObject([{ status: 500, line: 2, html: expect.stringContaining('page.10.20') }]);
  });

  test('follows a fault through a template into the object that it renders', async () => {
    const fail = () => Promise.reject(new Error('<b>no price</b>'));
    const lab = await serveLab({
      setup: `${SETUP}\nlib.price = USER\nlib.price.userFunc = fail`,
      files: { [TEMPLATE]: '<f:cObject typoscriptObjectPath="lib.price" />' },
      options: { ...development, userFuncs: { fail } },
    });
    const { text } = await lab.ask('/', BROWSER);
    expect(text).toMatch(/&lt;b&gt;no price.*lib\.price = USER<\/mark>.*<td>lib\.price<.*<td>page\.10\.20</s);
    expect(text).not.toContain('<b>');
  });

  test('is not shown in Production, and neither is Server-Timing', async () => {
    const setup = `${SETUP}\n[traverse(page, "uid") == 10]\nconfig.contentObjectExceptionHandler = 0\n[END]`;
    const lab = await serveLab({ setup });
    expect((await lab.ask('/about', BROWSER)).text).toBe('Internal Server Error');
    expect((await lab.ask('/')).headers).not.toHaveProperty('server-timing');
  });
});

test('Server-Timing tells the time and the queries', async () => {
  const lab = await serveLab({ setup: 'page.10 = CONTENT\npage.10.table = tt_content', options: development });
  expect((await lab.ask()).headers['server-timing']).toMatch(/^render;dur=[\d.]+, db;dur=[\d.]+;desc="[1-9]\d* quer/);
  expect((await lab.ask()).headers['server-timing']).toContain('"0 queries"');
});

test('watch follows TypoScript and new files, and outlives a project that cannot be loaded', async () => {
  const lab = await serveLab({ setup: 'page.10 = TEXT\npage.10.value = one', options: { watch: true } });
  const shows = (text: string) => eventually(async () => expect((await lab.ask()).text).toBe(text));
  const sites = `${lab.root}/config/sites`;
  await shows('one');
  fs.writeFileSync(`${sites}/main/setup.typoscript`, 'page.10 = TEXT\npage.10.value = {$word}');
  fs.writeFileSync(`${sites}/main/constants.typoscript`, 'word = two');
  await shows('two');

  fs.renameSync(`${lab.root}/config`, `${lab.root}/away`);
  fs.appendFileSync(`${lab.root}/composer.json`, ' ');
  await eventually(() => expect(lab.logged.join()).toContain('The project stays as it was'));
  await shows('two');
});

test.skipIf(lacks('chromium'))(
  'serve --watch refreshes the browser, into an error and out of it',
  async () => {
    const config = "export default { context: 'Development' };";
    const { root, database } = await copyLab({
      setup: SETUP,
      files: { [TEMPLATE]: '<h1>one</h1>', 'express-fluid.config.mjs': config },
    });
    const yaml = `${root}/config/sites/main/config.yaml`;
    const working = fs.readFileSync(yaml, 'utf8').replace("'http://lab.example/'", '/');
    fs.writeFileSync(yaml, working);
    const server = await serve(root, '--watch', '--database', database);
    const browser = await chromium.launch({ executablePath: pathOf('chromium') });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const shows = (text: string) => eventually(async () => expect(await page.textContent('h1')).toContain(text));

    await page.goto(`http://127.0.0.1:${server.port}/`);
    await shows('one');
    fs.writeFileSync(`${root}/${TEMPLATE}`, '<f:fro each="{a}" />');
    await shows('f:fro');
    fs.writeFileSync(`${root}/${TEMPLATE}`, '<h1>two</h1>');
    await shows('two');
    fs.writeFileSync(yaml, `${working}\n  broken: [`);
    await shows('config.yaml');
    fs.writeFileSync(yaml, working);
    await shows('two');
    expect(await server.stop()).toBe(0);
  },
  180_000,
);
