import cluster from 'node:cluster';
import { availableParallelism } from 'node:os';
import { type Command, InvalidArgumentError } from 'commander';
import type { ServeOptions } from './server/server.js';

const MAX_PORT = 65_535;
const MAX_WORKERS = 256;

export function declare(command: Command): void {
  command
    .description('Serve a TYPO3 project')
    .argument('[root]', 'the TYPO3 project', '.')
    .option('--port <number>', 'the port, or 0 for a free one', (text) => integerFrom(text, 0, MAX_PORT), 3000)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--database <url>', 'mysql://user:password@host:port/name or sqlite:path')
    .option('--workers <number>', 'processes that share the port, or "auto" for one on each core', workersFrom)
    .option('--no-cache', 'render each page for each request')
    .option('--watch', 'reload when a file changes, and refresh the browser')
    .option('--fallback <url>', 'the TYPO3 that answers whatever needs PHP', originFrom)
    .option('--trust-proxy <addresses>', 'whose X-Forwarded headers count: addresses, ranges or "none"', 'loopback')
    .action(run);
}

async function run(root: string, options: ServeOptions & { workers?: number }): Promise<void> {
  const announce = (port: number): void => {
    const host = options.host.includes(':') ? `[${options.host}]` : options.host;
    console.log(`Listening on http://${host}:${port}`);
  };
  if (options.workers !== undefined && cluster.isPrimary) {
    const { Workers } = await import('./server/workers.js');
    announce(await new Workers(options.workers).start());
  } else {
    const { startServer } = await import('./server/server.js');
    const port = await startServer(root, options).catch((error) => {
      // Once the error is printed. The line to the primary, or a connection of the configuration, would keep it alive.
      setImmediate(() => process.exit(1));
      throw error;
    });
    if (cluster.isPrimary) announce(port);
  }
}

function integerFrom(text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`It must be a number from ${least} to ${most}.`);
}

function workersFrom(text: string): number {
  return text === 'auto' ? availableParallelism() : integerFrom(text, 1, MAX_WORKERS);
}

function originFrom(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url;
  throw new InvalidArgumentError('It must be a scheme, a host and maybe a port, such as http://127.0.0.1:8080.');
}
