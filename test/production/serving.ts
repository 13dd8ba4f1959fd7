import fs from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { COMMAND } from '../support/command.js';
import { type Asking, ask } from '../support/http.js';
import { Daemon, freePort } from './servers.js';

/** Runs `express-fluid serve` until the test ends. */
export async function serve(root: string, ...flags: string[]) {
  const port = await freePort();
  const instance = new Daemon(port, [process.execPath, COMMAND, 'serve', root, '--port', `${port}`, ...flags]);
  onTestFinished(() => instance.remove());
  return Object.assign(await instance.start(), clientOf(port));
}

export function clientOf(port: number) {
  return {
    ask: (url = '/', asking?: Asking) => ask(port, url, asking),
    text: async (url = '/', headers: Record<string, string> = {}) => (await ask(port, url, { headers })).text,
    health: async () => JSON.parse((await ask(port, '/_health')).text),
  };
}

/** A few clients that ask, with pauses, until `stop()`, which gives the status or the fault of each request. */
export function keepAsking(port: number, urls: readonly string[]) {
  const outcomes: (number | string)[] = [];
  let isRunning = true;
  const clients = urls.map(async (url) => {
    while (isRunning) {
      outcomes.push(await ask(port, url).then(({ status }) => status, String));
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  });
  const stop = async () => {
    isRunning = false;
    await Promise.all(clients);
    return outcomes;
  };
  onTestFinished(async () => void (await stop()));
  return { outcomes, stop };
}

/** The lab's site configuration with more YAML at its end, as an entry for `files`. */
export function siteConfigWith(yaml: string): Record<string, string> {
  const file = 'config/sites/main/config.yaml';
  return { [file]: `${fs.readFileSync(path.join(import.meta.dirname, '../sites/lab', file), 'utf8')}\n${yaml}\n` };
}
