import { setImmediate as pause } from 'node:timers/promises';
import express5 from 'express';
import express4 from 'express4';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { site } from '../../lib/index.js';
import { ask, listen } from '../support/http.js';
import { copyLab } from '../support/lab.js';
import { recordingLogger } from '../support/logger.js';

const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const POSTED = 'page.10 = TEXT\npage.10.data = GP:order|wood';
const LINK = 'page.10 = TEXT\npage.10.typolink.parameter = 10\npage.10.typolink.returnLast = url';

async function pagesOf(setup: string, options = {}) {
  const { root, database } = await copyLab({ setup });
  const { logger, logged } = recordingLogger();
  const pages = await site({ root, database, logger, ...options });
  onTestFinished(() => pages.close());
  return Object.assign(pages, { logged });
}

describe.each([
  ['Express 5', express5],
  ['Express 4', express4 as typeof express5],
])('on %s', (_name, express) => {
  test.each(['raw', 'text'] as const)('a form that express.%s() has read is still a form', async (parser) => {
    const port = await listen(express().use(express[parser]({ type: '*/*' }), await pagesOf(POSTED)));
    expect((await ask(port, '/', { method: 'POST', headers: FORM, body: 'order[wood]=oak' })).text).toBe('oak');
  });

  test('an empty body that a parser has read is not waited for', async () => {
    const pages = await pagesOf(POSTED, { user: () => pause() });
    const port = await listen(express().use(express.urlencoded({ extended: false }), pages));
    expect((await ask(port, '/', { method: 'POST', headers: FORM, body: '' })).status).toBe(200);
  });

  test('a mount path may lie in a sub-app and a router, and have a parameter', async () => {
    const inner = express().use(express.Router().use('/:shop', await pagesOf(LINK)));
    const port = await listen(express().use('/sites', inner));
    expect((await ask(port, '/sites/a/')).text).toBe('/sites/a/about');
    expect((await ask(port, '/sites/b/')).text).toBe('/sites/b/about');
  });

  test('the publicUrl of a file or folder in a template has the mount path, and still names a picture', async () => {
    const setup = `page.10 = FLUIDTEMPLATE
      page.10.template = TEXT
      page.10.template.value (
        <f:alias map="{file: files.0, key: 'publicUrl', own: {publicUrl: '/own'}}">
          {file.publicUrl} {file.{key}} {file.parentFolder.publicUrl} {f:uri.image(src: file.publicUrl)} {own.publicUrl}
        </f:alias>
      )
      page.10.dataProcessing.10 = files
      page.10.dataProcessing.10.files = 1`;
    const port = await listen(express().use('/site', await pagesOf(setup)));
    const picture = '/site/fileadmin/images/landscape.jpg';
    const { text } = await ask(port, '/site/');
    expect(text.trim().split(' ')).toEqual([picture, picture, '/site/fileadmin/images/', picture, '/own']);
  });

  test.each([
    [false, 'http://lab.example'],
    [1, 'http://dk.lab.example'],
    ['loopback', 'http://dk.lab.example'],
    ['10.0.0.0/8', 'http://lab.example'],
  ])('a sub-app inherits trust proxy = %s', async (trust, origin) => {
    const app = express().set('trust proxy', trust);
    const port = await listen(
      app.use(express().use(await pagesOf('page.10 = TEXT\npage.10.data = getIndpEnv:TYPO3_REQUEST_HOST'))),
    );
    expect((await ask(port, '/', { headers: { 'x-forwarded-host': 'dk.lab.example' } })).text).toBe(origin);
  });

  test('the query is read as PHP reads it, whatever the query parser', async () => {
    const setup = 'page.10 = TEXT\npage.10.data = GP:utm_source';
    const app = express().set('query parser', false);
    const port = await listen(app.use(await pagesOf(setup)));
    expect((await ask(port, '/?utm_source=a&utm.source=b')).text).toBe('b');
  });

  test('cookies are read as PHP reads them', async () => {
    const setup =
      '[request.getCookieParams()["a"] == "b+c d" && request.getCookieParams()["flag"] === ""]\npage.10 = TEXT\npage.10.value = yes\n[END]';
    const port = await listen(express().use(await pagesOf(setup)));
    expect((await ask(port, '/', { headers: { cookie: 'a=b+c%20d; flag; a=second' } })).text).toBe('yes');
  });

  test("the app's request and response keep their properties", async () => {
    const keys: string[][] = [];
    const note = (request, response, next) => {
      keys.push([...Object.keys(request), ...Object.keys(response)]);
      next();
    };
    await ask(await listen(express().use(note, await pagesOf(LINK), note)), 'http://other.example/');
    expect(keys[1]).toEqual(keys[0]);
  });

  test('HEAD gives the headers of GET, and no body', async () => {
    const port = await listen(express().use(await pagesOf(LINK)));
    const { status, headers, text } = await ask(port, '/', { method: 'HEAD' });
    expect([status, headers['content-length'], text]).toEqual([200, '6', '']);
  });

  test('a page is dropped when the app has answered meanwhile, as after a time-out', async () => {
    let answer: () => void;
    const run = vi.fn(async () => answer());
    const pages = await pagesOf('page.10 = USER\npage.10.userFunc = run', { userFuncs: { run } });
    const impatient = (_request, response, next) => {
      answer = () => void response.sendStatus(503);
      next();
    };
    const port = await listen(express().use(impatient, pages));
    expect((await ask(port, '/')).status).toBe(503);
    expect(pages.logged).toEqual([]);
  });

  test.each([
    [{ statusCode: 401 }, 401, undefined],
    [{ status: 200, statusCode: 403 }, 403, undefined],
    [{ status: 401, expose: true, headers: { 'www-authenticate': 'Basic' } }, 401, 'Basic'],
    [{ status: 401, headers: { 'www-authenticate': 'of another server' } }, 401, undefined],
  ])('an error of the app with %j keeps its meaning', async (properties, status, challenge) => {
    const user = () => Promise.reject(Object.assign(new Error('no'), properties));
    const app = express().set('env', 'test');
    const answer = await ask(await listen(app.use(await pagesOf(LINK, { user }))), '/');
    expect([answer.status, answer.headers['www-authenticate']]).toEqual([status, challenge]);
  });

  test.each(['route', 'router'])('a thrown "%s" is a fault, and skips nothing', async (word) => {
    const app = express().set('env', 'test');
    app.use(await pagesOf(LINK, { user: () => Promise.reject(word) }));
    expect((await ask(await listen(app), '/')).status).toBe(500);
  });
});
