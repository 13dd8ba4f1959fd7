import fs from 'node:fs';
import type { RequestListener } from 'node:http';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { differencesOf } from '../../lib/compare/differences.js';
import { outlineOf } from '../../lib/compare/outline.js';
import { command } from '../support/command.js';
import { listen } from '../support/http.js';
import { copyLab, serveLab } from '../support/lab.js';

const SETUP = 'page.10 = TEXT\npage.10.field = title\npage.10.wrap = <h1>|</h1>';

async function compare(url: string, ...parameters: string[]) {
  const { root, database } = await copyLab({ setup: SETUP });
  const file = path.join(root, 'report.html');
  const result = await command('compare', url, root, '--database', database, '--report', file, ...parameters);
  return { ...result, report: fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined };
}

const mock = async (listener: RequestListener) => `http://127.0.0.1:${await listen(listener)}`;

describe('express-fluid compare', () => {
  it('finds every page of a second instance the same', async () => {
    const { port } = await serveLab({ setup: SETUP });
    const { status, stdout, stderr, report } = await compare(`http://127.0.0.1:${port}`);
    expect(stdout).toMatch(/^(\d{3}) pages: \1 same, 0 different, 0 failed/);
    expect(stderr).toMatch(/\[#{30}\] (\d+)\/\1\n$/);
    expect(status).toBe(0);
    for (const url of ['lab.example/de/', 'dk.lab.example/', 'shop.example/store/']) expect(report).toContain(url);
  });

  it('shows a difference as text, and fails', async () => {
    const changed = `${SETUP}\n[traverse(page, "uid") == 1]\npage.20 = TEXT\npage.20.value = <script>run()</script>`;
    const { port } = await serveLab({ setup: changed });
    const { status, stdout, report } = await compare(`http://127.0.0.1:${port}/de/`);
    expect([status, stdout]).toEqual([1, expect.stringMatching(/^different: http:\/\/lab.example\/de\/\n/)]);
    expect(report).toContain('<mark>&lt;script&gt;</mark>');
    expect(report).not.toMatch(/<script|lab.example\/fr/);
  });

  it('asks only the given address, a few pages at a time, and follows no redirect', async () => {
    let followed = 0;
    const elsewhere = await mock((_request, response) => response.end(String(++followed)));
    const hosts = new Set<string | undefined>();
    let [open, mostOpen] = [0, 0];
    const typo3 = await mock((request, response) => {
      hosts.add(request.headers.host);
      mostOpen = Math.max(mostOpen, ++open);
      setTimeout(() => {
        open--;
        response.writeHead(302, { location: elsewhere }).end();
      }, 2);
    });
    const { report } = await compare(typo3, '--concurrency', '3');
    expect([...hosts].sort()).toEqual(['dk.lab.example', 'lab.example', 'shop.example']);
    expect(followed).toBe(0);
    expect(mostOpen).toBeLessThanOrEqual(3);
    expect(report).toContain(elsewhere);
  });

  it('goes on after a page that never comes', async () => {
    const typo3 = await mock((request, response) => request.url === '/de/' || response.writeHead(404).end());
    const { stdout, report } = await compare(`${typo3}/de/`, '--timeout', '1');
    expect(stdout).toContain('failed: http://lab.example/de/\n');
    expect(report).toContain('no answer in 1 s');
  });

  it('stops at once where nothing answers, or the address is none', async () => {
    const typo3 = await mock((request) => request.socket.destroy());
    const stderr = expect.stringContaining('TYPO3 does not answer');
    expect(await compare(typo3)).toMatchObject({ status: 1, report: undefined, stderr });
    expect((await compare('some/folder')).stderr).toContain('must start with http');
  });
});

describe('what counts as a difference', () => {
  const outline = (body: string, contentType: string) =>
    outlineOf({ status: 200, contentType, body, location: undefined, milliseconds: 0 });
  const differ = (left: string, right: string, type = 'text/html') =>
    differencesOf(outline(left, type), outline(right, type)).length > 0;

  it.each([
    ['<a href="/" class="a  b">\n x </a>', "<a class='a b' href='/'>x</a>"],
    ['<img src="/fileadmin/_processed_/1/2/csm_a_12.jpg" />', '<img src="/fileadmin/_processed_/b.jpg">'],
    ['<link href="/a.css?1700000000">', '<link href="/a.1700000001.css">'],
    ['<meta name="generator" content="TYPO3 CMS">', ''],
    ['<!--\n This website is powered by TYPO3 - and so on\n at https://typo3.org/\n-->', ''],
    ['&auml;', 'ä'],
  ])('not %s', (left, right) => expect(differ(left, right)).toBe(false));

  it.each([
    ['<pre>a  b</pre>', '<pre>a b</pre>'],
    ['&lt;b&gt;', '<b>'],
    ['a&nbsp;', 'a'],
    ['<img src="/typo3temp/assets/a.png">', '<img src="/typo3temp/assets/a.webp">'],
    ['<b>a</b>b', '<b>ab</b>'],
  ])('but %s', (left, right) => expect(differ(left, right)).toBe(true));

  it('in JSON, types but not the order of keys', () => {
    expect(differ('{"a":1,"b":"\\/"}', '{"b":"/","a":1}', 'application/json')).toBe(false);
    expect(differ('{"a":1}', '{"a":"1"}', 'application/json')).toBe(true);
  });
});
