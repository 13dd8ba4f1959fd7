import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import type { Command } from 'commander';
import express from 'express';
import { site } from '../site/site.js';
import { loadSiteOptions } from './config.js';

interface Options {
  port: string;
  host: string;
  database?: string;
  cache: boolean;
}

export function declare(command: Command): void {
  command
    .description('Serve a TYPO3 project')
    .argument('[root]', 'the TYPO3 project', '.')
    .option('--port <number>', 'the port, or 0 for a free one', '3000')
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--database <url>', 'mysql://user:password@host:port/name or sqlite:path')
    .option('--no-cache', 'render each page for each request')
    .action(run);
}

async function run(root: string, { port, host, database, cache }: Options): Promise<void> {
  const pages = await site(await loadSiteOptions(root, { database, cache: cache ? undefined : false }));
  const server = express().disable('x-powered-by').use(pages).listen(Number(port), host);
  await once(server, 'listening');
  console.log(`Listening on http://${host}:${(server.address() as AddressInfo).port}`);
}
