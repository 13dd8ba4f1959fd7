import cluster from 'node:cluster';
import { availableParallelism } from 'node:os';
import { type Command, InvalidArgumentError } from 'commander';
import { databaseOption, integerBetween } from './options.js';
import type { ServeOptions } from './server/server.js';

const MAX_PORT = 65_535;
const MAX_WORKERS = 256;

export function declare(command: Command): void {
  command
    .description('Serve a TYPO3 project')
    .argument('[root]', 'the TYPO3 project', '.')
    .option('--port <number>', 'the port, or 0 for a free one', (text) => integerBetween(text, 0, MAX_PORT), 3000)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .addOption(databaseOption())
    .option('--workers <number>', 'processes that share the port, or "auto" for one on each core', workersFrom)
    .option('--no-cache', 'render each page for each request')
    .option('--watch', 'reload when a file changes, and refresh the browser')
    .option('--fallback <url>', 'the TYPO3 that answers whatever needs PHP', originFrom)
    .option('--trust-proxy <addresses>', 'whose X-Forwarded headers count: addresses, ranges or "none"', 'loopback')
    .action(run);
}

async function run(root: string, options: ServeOptions & { workers?: number }): Promise<void> {
  const { workers, host } = options;
  const port =
    workers !== undefined && cluster.isPrimary ? await startWorkers(workers) : await serveHere(root, options);
  if (cluster.isPrimary) console.log(`Listening on http://${host.includes(':') ? `[${host}]` : host}:${port}`);
}

async function startWorkers(count: number): Promise<number> {
  const { Workers } = await import('./server/workers.js');
  return new Workers(count).start();
}

async function serveHere(root: string, options: ServeOptions): Promise<number> {
  const { startServer } = await import('./server/server.js');
  try {
    return await startServer(root, options);
  } catch (error) {
    // Once the error is printed. The line to the primary, or a connection of the configuration, would keep it alive.
    setImmediate(() => process.exit(1));
    throw error;
  }
}

function workersFrom(text: string): number {
  return text === 'auto' ? availableParallelism() : integerBetween(text, 1, MAX_WORKERS);
}

function originFrom(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url;
  throw new InvalidArgumentError('It must be a scheme, a host and maybe a port, such as http://127.0.0.1:8080.');
}
