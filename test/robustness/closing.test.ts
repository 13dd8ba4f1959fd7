import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { describeOnBoth, scratchDatabase } from '../database/support.js';
import { copyLab } from '../support/lab.js';

/** In a process of its own, where all that is still open can only be the site's. */
const SCRIPT = `
  import { createHook } from 'node:async_hooks';
  import { site } from '${new URL('../../dist/index.js', import.meta.url)}';
  const open = new Map();
  createHook({
    init: (id, type) => /^(Timeout|FSEVENTWRAP|STATWATCHER|TCPWRAP)$/.test(type) && open.set(id, type),
    destroy: (id) => open.delete(id),
  }).enable();
  const pages = await site({ root: process.argv[1], database: process.argv[2], watch: true });
  await pages.flush();
  const before = open.size;
  await pages.close();
  process.once('beforeExit', () => console.log(JSON.stringify({ before, after: [...open.values()] })));`;

describeOnBoth('close()', (driver) => {
  test('leaves no timer, watcher or connection', async () => {
    const { root, dump } = await copyLab();
    const scratch = scratchDatabase(driver);
    await scratch.load(fs.readFileSync(dump));
    const parameters = ['--input-type=module', '--eval', SCRIPT, root, scratch.url];
    const { before, after } = JSON.parse((await promisify(execFile)(process.execPath, parameters)).stdout);
    expect(before).toBeGreaterThan(1);
    expect(after).toEqual([]);
  });
});
