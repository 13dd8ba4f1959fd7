import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { COMMAND } from '../support/command.js';
import { temporaryFolder } from '../support/folder.js';

// The example imports the package by its name, so these tests use dist/, which `npm test` builds first.
export const PACKAGE = path.join(import.meta.dirname, '../..');

export const init = (folder: string) => spawnSync(process.execPath, [COMMAND, 'init', folder], { encoding: 'utf8' });

/** Stands in for `npm install`. */
export function linkPackages(root: string): void {
  fs.mkdirSync(path.join(root, 'node_modules'));
  fs.symlinkSync(PACKAGE, path.join(root, 'node_modules/express-fluid'), 'junction');
  fs.symlinkSync(path.join(PACKAGE, 'node_modules/express'), path.join(root, 'node_modules/express'), 'junction');
}

/** Runs Node with these arguments, until it prints the loopback address at which it listens. */
export async function start(...args: string[]) {
  const child = spawn(process.execPath, args, { env: { ...process.env, PORT: '0', HOST: '127.0.0.1' } });
  const closed = once(child, 'close');
  const logged: string[] = [];
  createInterface(child.stderr).on('line', (line) => logged.push(line));
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), closed]);
  const [, origin, port] = /^Listening on (http:\S+:(\d+))/.exec(line) ?? [];
  const stop = async () => {
    child.kill();
    await closed;
  };
  if (origin) return { origin, port: Number(port), logged, stop };
  await stop();
  throw new Error(`It did not start: ${line}\n${logged.join('\n')}`);
}

/** A copy of the example, served by its own app.js. */
export async function startExample() {
  const root = temporaryFolder();
  init(root);
  linkPackages(root);
  const server = await start(path.join(root, 'app.js'));
  const stop = async () => {
    await server.stop();
    fs.rmSync(root, { recursive: true });
  };
  return { ...server, stop };
}
