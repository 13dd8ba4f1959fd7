import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { COMMAND } from '../support/command.js';
import { copyLab, serveLab } from '../support/lab.js';

const USER = 'page.10 = USER\npage.10.userFunc = run';

test.each([undefined, null, 'text', Symbol('symbol'), Object.create(null), Object.freeze(new Error('frozen'))])(
  'code of the app that throws an odd value costs one answer (%#)',
  async (value) => {
    const fail = () => Promise.reject(value);
    for (const context of ['Production', 'Development']) {
      const user = ({ headers }) => (headers['x-fail'] ? fail() : undefined);
      const lab = await serveLab({ setup: USER, options: { context, user, userFuncs: { run: fail } } });
      expect((await lab.ask('/', { headers: { 'x-fail': '1' } })).status).toBe(500);
      expect((await lab.ask()).status).toBe(context === 'Production' ? 200 : 500);
    }
  },
);

test.each([true, { uid: 7, groups: [1] }, { id: 7 }, { id: 7, groups: '1' }])(
  'the visitor %j is refused, and not taken for logged in',
  async (visitor) => {
    const lab = await serveLab({ options: { user: () => visitor } });
    expect((await lab.ask('/members')).status).toBe(500);
    expect(lab.logged.join()).toContain('The option "user" must give');
  },
);

test('a lazy query for the visitor is awaited', async () => {
  const query = Promise.resolve(null);
  // biome-ignore lint/suspicious/noThenProperty: the query builders of database libraries look like this
  const lab = await serveLab({ options: { user: () => ({ then: query.then.bind(query) }) } });
  expect((await lab.ask('/members')).status).toBe(403);
});

test('a client that leaves does not take the page from another who waits for it', async () => {
  let finish: (text: string) => void;
  const run = vi.fn(() => new Promise((resolve) => (finish = resolve)));
  const lab = await serveLab({ setup: USER, options: { userFuncs: { run } } });
  const leaver = net.connect(lab.port, '127.0.0.1');
  leaver.write('GET / HTTP/1.1\r\nHost: lab.example\r\nAccept-Encoding: gzip\r\n\r\n');
  await vi.waitUntil(() => run.mock.calls.length > 0, { timeout: 30_000 });
  const stayer = lab.ask();
  leaver.resetAndDestroy();
  finish('a'.repeat(5000));
  expect((await stayer).text).toHaveLength(5000);
  expect(lab.logged).toEqual([]);
});

test('a client that leaves in the middle of a post ends its request', async () => {
  const user = vi.fn();
  const lab = await serveLab({ options: { user } });
  const leaver = net.connect(lab.port, '127.0.0.1');
  leaver.write('POST / HTTP/1.1\r\nHost: lab.example\r\nContent-Type: application/json\r\nContent-Length: 99\r\n\r\n{');
  await vi.waitUntil(() => user.mock.calls.length > 0, { timeout: 30_000 });
  leaver.destroy();
  await vi.waitUntil(() => lab.errors.length > 0, { timeout: 30_000 });
  expect(lab.errors).toMatchObject([{ status: 400 }]);
});

test('styles and pictures are served when nothing can be written', async () => {
  const lab = await serveLab({
    setup: `
      page.config >
      page.cssInline.1 = TEXT
      page.cssInline.1.value = a { color: red }
      page.10 = IMAGE
      page.10.file = fileadmin/images/small.gif
      page.10.file.width = 5`,
  });
  // A file in the place of a folder stops even a process that may write anywhere.
  for (const folder of ['typo3temp', 'fileadmin/_processed_'])
    fs.writeFileSync(path.join(lab.root, 'public', folder), '');
  const { text } = await lab.ask();
  expect(text).toContain('a { color: red }');
  expect((await lab.ask(/<img src="([^"]+)/.exec(text)?.[1])).headers['content-type']).toBe('image/gif');
});

test.skipIf(process.platform === 'win32')(
  'an import that runs out of room names the database, and leaves it whole',
  async () => {
    const { dump, database } = await copyLab();
    const file = database.replace('sqlite:', '');
    const before = fs.readFileSync(file);
    const importing = [process.execPath, COMMAND, 'import', dump, '--database', database, '--replace'];
    const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 16; exec "$@"', 'sh', ...importing], {
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([1, expect.stringContaining(`${file} cannot be written`)]);
    expect(fs.readFileSync(file).equals(before)).toBe(true);
  },
);
