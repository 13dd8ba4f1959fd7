import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { ask } from '../support/http.js';
import { startExample } from './project.js';

let example: Awaited<ReturnType<typeof startExample>>;
beforeAll(async () => {
  example = await startExample();
});
afterEach(() => expect(example.logged).toEqual([]));
afterAll(() => example.stop());

const get = (url: string, headers?: Record<string, string>) => fetch(example.origin + url, { headers });
const headless = async (url: string) => (await get(url, { accept: 'application/json' })).json();

test.each(['localhost:3000', '127.0.0.1:8080', 'localhost'])('the feed links to the host %s', async (host) => {
  const { headers, text } = await ask(example.port, `http://${host}/de/feed.xml`);
  expect(headers['content-type']).toContain('application/rss+xml');
  expect(text).toContain(`<link>http://${host}/de/inseln/glutfelsen</link>`);
  expect(text.match(/<item>/g)).toHaveLength(6);
});

test('the JSON type lists the islands', async () => {
  const islands = await (await get('/islands.json')).json();
  expect(islands).toHaveLength(6);
  expect(islands[0]).toMatchObject({ title: 'Pinehaven', residents: 214, url: '/islands/pinehaven' });
});

test('pages answer as headless JSON, with the elements of the site', async () => {
  const [list, text] = (await headless('/de/')).content.colPos0;
  expect(list.content.islands.map(({ title }) => title)).toEqual(['Kiefernhafen', 'Glutfelsen', 'Langwiese']);
  expect(text.content.bodytext).toContain('href="/de/besuch/faehre"');
  expect((await headless('/tides')).content.colPos0[0].content.header).toBe('Walking across');
  expect((await headless('/islands/moonwater')).island).toMatchObject({ title: 'Moonwater', residents: 12 });
});

test('the sitemap leads to pages that answer', async () => {
  const locations = async (url: string) =>
    [...(await (await get(url)).text()).matchAll(/<loc>(.*?)<\/loc>/g)].map(([, location]) => location);
  const [pages] = await locations('/sitemap.xml');
  const answers = await Promise.all((await locations(pages)).map((url) => get(url)));
  expect(answers.map(({ status }) => status)).toEqual(Array(6).fill(200));
});

test.each([
  ['/nowhere', 'Lost in the fog'],
  ['/de/inseln/atlantis', 'Im Nebel verirrt'],
])('%s gets the 404 page', async (url, title) => {
  const answer = await get(url);
  expect(answer.status).toBe(404);
  expect(await answer.text()).toContain(`<h1>${title}</h1>`);
});

test('the app answers its own routes', async () => {
  expect(await (await get('/api/tides')).json()).toHaveLength(7);
  expect(await (await get('/ticket?name=<b>')).text()).toContain('Welcome aboard, &lt;b&gt;!');
});
