import fs from 'node:fs';
import path from 'node:path';
import express5, { type ErrorRequestHandler, type Express } from 'express';
import express4 from 'express4';
import { describe, expect, test } from 'vitest';
import { Engine } from '../../lib/fluid/engine.js';
import { Fluid } from '../../lib/fluid/index.js';
import { folderWith } from '../support/folder.js';
import { listen } from '../support/http.js';

/** Serves each view at `/?view=name`, and gives the function that asks for one. */
async function serve(app: Express): Promise<(view: string, at?: string) => Promise<Response>> {
  const report: ErrorRequestHandler = (error, _req, res, _next) =>
    void res.status(500).send(`${error.name}: ${error.message}`);
  app.get('/', (req, res) => res.render(String(req.query.view), { name: '<you>' }));
  app.use(report);
  const origin = `http://127.0.0.1:${await listen(app)}`;
  return (view, at = '/') => fetch(`${origin}${at}?view=${encodeURIComponent(view)}`);
}

const textOf = async (response: Promise<Response>): Promise<string> => (await response).text();

describe.each([
  ['Express 4', express4 as typeof express5],
  ['Express 5', express5],
])('%s', (_version, express) => {
  function appWith(files: Record<string, string>): Express {
    const app = express().set('views', folderWith(files));
    new Fluid().attach(app);
    return app;
  }

  test('renders with layout, partials and all three kinds of locals', async () => {
    const app = appWith({
      'Templates/Hello.fluid.html':
        '<f:layout /><f:section name="M"><f:render partial="P" arguments="{_all}" /></f:section>',
      'Layouts/Default.html': '<main><f:render section="M" /></main>',
      'Partials/P.html': '{site} {user} {name}',
    });
    Object.assign(app.locals, { site: 'app', user: 'app' });
    app.use((_req, res, next) => {
      Object.assign(res.locals, { user: 'res', name: 'res' });
      next();
    });
    expect(await textOf((await serve(app))('hello'))).toBe('<main>app res &lt;you&gt;</main>');
  });

  test('app.render answers through its callback', async () => {
    const app = appWith({ 'mail.txt': 'Dear {name}' });
    expect(await new Promise((resolve) => app.render('mail.txt', { name: 'Ada' }, (_, text) => resolve(text)))).toBe(
      'Dear Ada',
    );
  });

  test.each([
    [true, 'old'],
    [false, 'new'],
  ])('follows view cache %s', async (caches, expected) => {
    const app = appWith({ 'page.html': '<f:render partial="P" />', 'Partials/P.html': 'old' }).set(
      'view cache',
      caches,
    );
    const ask = await serve(app);
    expect(await textOf(ask('page'))).toBe('old');
    fs.writeFileSync(path.join(app.get('views'), 'Partials/P.html'), 'new');
    expect(await textOf(ask('page'))).toBe(expected);
  });

  test('the first of several view folders wins', async () => {
    const app = appWith({});
    app.set('views', [folderWith({ 'a.html': 'first' }), folderWith({ 'a.html': 'second', 'b.html': 'only' })]);
    const ask = await serve(app);
    expect([await textOf(ask('a')), await textOf(ask('b'))]).toEqual(['first', 'only']);
  });

  test('a sub-app renders its own views', async () => {
    const shop = express().set('views', folderWith({ 'page.html': 'shop' }));
    shop.get('/', (_req, res) => res.render('page'));
    const ask = await serve(appWith({ 'page.html': 'main' }).use('/shop', shop));
    expect([await textOf(ask('page')), await textOf(ask('page', '/shop/'))]).toEqual(['main', 'shop']);
  });

  test('views of other engines keep working', async () => {
    const app = appWith({ 'a.pug': 'p= name', 'b.ejs': '<%= name %>{name}', 'c.html': '{name}' }).set(
      'view engine',
      'pug',
    );
    const ask = await serve(app);
    const pages = [await textOf(ask('a')), await textOf(ask('b.ejs')), await textOf(ask('c'))];
    expect(pages).toEqual(['<p>&lt;you&gt;</p>', '&lt;you&gt;{name}', '&lt;you&gt;']);
  });

  test.each(['xml', 'json', 'txt'])('a name that ends in .%s sets the format and the type', async (format) => {
    const app = appWith({
      [`feed.fluid.${format}`]: '<f:render partial="P" />',
      [`Partials/P.${format}`]: '1',
      'Partials/P.html': '2',
    });
    const response = await (await serve(app))(`feed.${format}`);
    expect(response.headers.get('content-type')).toContain(format === 'txt' ? 'text/plain' : format);
    expect(await response.text()).toBe('1');
  });

  test.each(['attach', 'engine'])('a view that comes after the answer goes to the error handler: %s', async (way) => {
    const app = express().set('views', folderWith({ 'late.html': 'late' }));
    if (way === 'attach') new Fluid().attach(app);
    else app.engine('html', new Fluid().express());
    app.get('/', (_req, res) => {
      res.render('late.html');
      res.sendStatus(503);
    });
    const failed = new Promise((resolve) => app.use((error, _req, _res, _next) => resolve(error)));
    expect((await fetch(`http://127.0.0.1:${await listen(app)}`)).status).toBe(503);
    expect(await failed).toMatchObject({ code: 'ERR_HTTP_HEADERS_SENT' });
  });

  test('a missing view and a name that leaves the folder go to the error handler', async () => {
    const app = appWith({ 'secret.html': 'top secret', 'views/a.html': '' });
    const ask = await serve(app.set('views', path.join(app.get('views'), 'views')));
    expect(await textOf(ask('nothing'))).toMatch(/^FluidError.*Templates\/Nothing\.fluid\.html/s);
    expect(await textOf(ask('../secret.html'))).toMatch(/^FluidError.*was not found/);
    app.engine('html', new Fluid().express());
    expect(await textOf(ask('../secret.html'))).toMatch(/^FluidError.*outside the root paths/);
  });

  test('express() is an engine for app.engine', async () => {
    const views = folderWith({
      'page.html': '<f:render partial="P" arguments="{_all}" />',
      'Partials/P.html': '{name}',
    });
    const app = express().set('views', views).set('view engine', 'html').engine('html', new Fluid().express());
    expect(await textOf((await serve(app))('page'))).toBe('&lt;you&gt;');
  });

  test('an embedding supplies the host from the request, and finishes the page', async () => {
    const engine = new Engine();
    engine.namespaces.add('f', { host: (_args, call) => call.host });
    const app = express().set('views', folderWith({ 'page.html': '<f:host />' }));
    const around = async ({ view, variables, request }, render) => `[${await render(view, variables, request.url)}]`;
    new Fluid({}, { engine: () => engine, around }).attach(app);
    expect(await textOf((await serve(app))('page'))).toBe('[/?view=page]');
  });
});
