import { spawn } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import mysql from 'mysql2/promise';
import { execute, findProgram } from './commands.js';

const START_ATTEMPTS = 150;
const RETRY_PAUSE = 200;

export function isMariadbInstalled() {
  return Boolean(findProgram('mariadbd') && findProgram('mariadb-install-db'));
}

/** Starts a server on loopback with its files in a folder. Gives its URL, and the function that stops it. */
export async function startMariadb(folder) {
  const common = ['--no-defaults', `--datadir=${folder}`, `--user=${os.userInfo().username}`];
  await execute(findProgram('mariadb-install-db'), [...common, '--auth-root-authentication-method=normal']);
  const port = await freePort();
  const listening = ['--bind-address=127.0.0.1', `--port=${port}`, `--socket=${path.join(folder, 'socket')}`];
  const server = spawn(findProgram('mariadbd'), [...common, ...listening], { stdio: 'ignore' });
  const exited = once(server, 'exit');
  const stop = () => server.kill('SIGKILL') && exited;
  for (let attempt = 0; attempt < START_ATTEMPTS && server.exitCode === null; attempt++) {
    const url = `mysql://root@127.0.0.1:${port}/`;
    if (await query(url, 'SELECT 1').catch(() => false)) return { url, stop };
    await sleep(RETRY_PAUSE);
  }
  await stop();
  throw new Error('MariaDB does not start. Name a running server with --mysql.');
}

export async function query(url, sql) {
  const connection = await mysql.createConnection({ uri: url, multipleStatements: true });
  try {
    return await connection.query(sql);
  } finally {
    await connection.end();
  }
}

async function freePort() {
  const probe = net.createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}
