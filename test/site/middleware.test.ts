import os from 'node:os';
import express from 'express';
import express4 from 'express4';
import { describe, expect, onTestFinished, test } from 'vitest';
import { site } from '../../lib/index.js';
import { silentLogger } from '../../lib/text/logger.js';
import { ask, listen } from '../support/http.js';
import { copyLab, renderLab, serveLab } from '../support/lab.js';

const TITLE = 'page.10 = TEXT\npage.10.field = title';
const FORM = { 'content-type': 'application/x-www-form-urlencoded' };

/** The lab site in an app that has no error handler of its own, and answers what the site passes on. */
async function bareApp(createApp, setup: string, options = {}) {
  const { root, database } = await copyLab({ setup });
  const pages = await site({ root, database, logger: silentLogger, ...options });
  onTestFinished(() => pages.close());
  const app = createApp().set('env', 'test').use(pages);
  app.use(express.text({ type: '*/*' }), (request, response) =>
    response.send(`passed on: ${request.method === 'POST' ? request.body : ''}`),
  );
  return { root, port: await listen(app) };
}

describe.each([
  ['Express 5', express],
  ['Express 4', express4],
])('on %s', (_name, createApp) => {
  test('pages are answered, and the rest goes to the app', async () => {
    const { port } = await bareApp(createApp, TITLE);
    expect((await ask(port, '/about')).text).toBe('About');
    expect((await ask(port, '/api/users')).text).toBe('passed on: ');
  });

  test('with fallback, a page that needs PHP goes on with its body unread', async () => {
    const { port } = await bareApp(createApp, 'page.10 = USER\npage.10.userFunc = Vendor\\Ext\\Form->send', {
      fallback: true,
    });
    const body = `note=${'x'.repeat(80_000)}`;
    expect((await ask(port, '/', { method: 'POST', headers: FORM, body })).text).toBe(`passed on: ${body}`);
  });
});

test('site() rejects where there is no project', async () => {
  await expect(site({ root: os.tmpdir() })).rejects.toThrow(os.tmpdir());
});

test.each([
  [{ root: undefined }, /"root"/],
  [{ cache: 'yes' }, /"cache"/],
  [{ userFunc: {} }, /"userFunc".*"userFuncs"/],
  [{ userFuncs: { 'A->b': 'text' } }, /A->b/],
  [{ limits: { renderTime: -1 } }, /renderTime/],
])('site() rejects the wrong option %o', async (options, message) => {
  const { root, database } = await copyLab();
  await expect(site({ root, database, ...options })).rejects.toThrow(message);
});

test('a fault shows a visitor no path, unless the context is Development', async () => {
  const setup = 'config.contentObjectExceptionHandler = 0\npage.10 = FLUIDTEMPLATE\npage.10.file = EXT:lab/Gone.html';
  const production = await ask((await bareApp(express, setup)).port, '/');
  expect(production.status).toBe(500);
  expect(production.text).not.toMatch(/Gone|\.[jt]s/);
  expect((await ask((await bareApp(express, setup, { context: 'Development' })).port, '/')).text).toContain(
    'Gone.html',
  );
});

test('a user function that never returns costs one page, not the server', async () => {
  const lab = await serveLab({
    setup: `${TITLE}\n[traverse(page, "uid") == 1]\npage.20 = USER\npage.20.userFunc = stall\n[END]`,
    options: { userFuncs: { stall: () => new Promise(() => {}) }, limits: { renderTime: 2000 } },
  });
  expect((await lab.ask('/')).status).toBe(500);
  expect(lab.logged.join()).toContain('limits.renderTime');
  expect((await lab.ask('/about')).text).toBe('About');
});

test('so does an option "user" that never says who the visitor is', async () => {
  const user = ({ path }) => (path === '/' ? new Promise(() => {}) : undefined);
  const lab = await serveLab({ setup: TITLE, options: { user, limits: { renderTime: 2000 } } });
  expect((await lab.ask('/')).status).toBe(500);
  expect(lab.logged.join()).toMatch(/"user".*limits\.renderTime/);
  expect((await lab.ask('/about')).text).toBe('About');
});

test.each([
  ['an object that holds itself', 'lib.a = COA\nlib.a.10 =< lib.a\npage.10 =< lib.a', 'limits.objectDepth'],
  [
    'an uncached object that holds itself',
    'lib.a = COA_INT\nlib.a.10 =< lib.a\npage.10 =< lib.a',
    'limits.objectDepth',
  ],
  ['references in a circle', 'lib.a =< lib.b\nlib.b =< lib.a\npage.10 =< lib.a', 'leads back to itself'],
])('%s gives an error with its line', async (_name, setup, message) => {
  const lab = await serveLab({ setup });
  expect((await lab.ask()).status).toBe(500);
  expect(lab.logged.join()).toMatch(new RegExp(`setup\\.typoscript:\\d.*${message}`));
});

describe('posted values', () => {
  const setup = 'page.10 = TEXT\npage.10.data = GP:order|wood';
  const multipart = '--b\r\nContent-Disposition: form-data; name="order[wood]"\r\n\r\noak\r\n--b--\r\n';

  test.each([
    ['application/x-www-form-urlencoded', 'order[wood]=oak'],
    ['multipart/form-data; boundary=b', multipart],
    ['application/json', '{"order":{"wood":"oak"}}'],
  ])('are read from %s', async (type, body) => {
    const lab = await serveLab({ setup });
    expect((await lab.ask('/', { method: 'POST', headers: { 'content-type': type }, body })).text).toBe('oak');
  });

  test('are taken from the app where it has parsed them', async () => {
    const lab = await serveLab({ setup, prepare: (app) => void app.use(express.urlencoded()) });
    expect((await lab.ask('/', { method: 'POST', headers: FORM, body: 'order[wood]=oak' })).text).toBe('oak');
  });

  test('may be empty, but neither broken nor too large', async () => {
    const lab = await serveLab({ setup, options: { limits: { requestSize: 100 } } });
    const status = async (headers, body) => (await lab.ask('/', { method: 'POST', headers, body })).status;
    expect(await status(FORM, '')).toBe(200);
    expect(await status({ 'content-type': 'application/json' }, '{')).toBe(400);
    expect(await status(FORM, 'a='.repeat(100))).toBe(413);
  });
});

describe('JavaScript in place of PHP', () => {
  test('a user function has stdWrap, objects, links and queries at hand', async () => {
    const list = async (_content, conf, context) => {
      const [row] = await context.records.select('tt_content', { where: 'header = ?', parameters: ['Welcome'] });
      return [
        await context.stdWrap(context.record.title, conf['title.']),
        await context.forRecord('tt_content', row).render('TEXT', { field: 'header' }),
        await context.link('More', { parameter: 10 }),
        await context.url({ parameter: 20, forceAbsoluteUrl: true }),
        context.site.identifier,
      ].join(' ');
    };
    const setup = 'page.10 = USER\npage.10.userFunc = \\Vendor\\Ext\\List->print\npage.10.title.case = upper';
    expect(await renderLab(setup, { options: { userFuncs: { 'Vendor\\Ext\\List->print': list } } })).toBe(
      'HOME Welcome <a href="/about">More</a> http://lab.example/products main',
    );
  });

  test('content objects and processors are added by name', async () => {
    const contentObjects = {
      SHOUT: (conf, compile) => {
        const text = compile.property(conf, 'text');
        return async (context) => `${await text(context)}!`;
      },
    };
    const processors = { 'Vendor\\Ext\\Price': (variables, conf) => ({ ...variables, [conf.as]: 12 }) };
    const setup = `
      page.10 = SHOUT
      page.10.text.field = title
      page.20 = FLUIDTEMPLATE
      page.20.template = TEXT
      page.20.template.value = {price}
      page.20.dataProcessing.10 = Vendor\\Ext\\Price
      page.20.dataProcessing.10.as = price`;
    expect(await renderLab(setup, { options: { contentObjects, processors } })).toBe('Home!12');
  });
});
