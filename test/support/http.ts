import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';

export interface Asking {
  method?: string;
  headers?: Record<string, string>;
  body?: string | Buffer;
}

/** Starts an app on a free loopback port, and stops it when the test ends. */
export async function listen(app: http.RequestListener): Promise<number> {
  const server = http.createServer(app);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return (server.address() as AddressInfo).port;
}

/** One request to a loopback port. A full `url` gives the Host header, which is else the lab site's. */
export async function ask(port: number, url: string, { method = 'GET', headers = {}, body }: Asking = {}) {
  const [, host = 'lab.example', target] = /^(?:http:\/\/([^/]+))?(.*)$/s.exec(url) ?? [];
  const path = target.replace(/[^\x21-\x7e]+/g, encodeURI);
  const options = { host: '127.0.0.1', port, method, path, agent: false, headers: { host, ...headers } };
  const response = await new Promise<http.IncomingMessage>((resolve, reject) => {
    http.request(options, resolve).on('error', reject).end(body);
  });
  const bytes = Buffer.concat(await response.toArray());
  return { status: response.statusCode ?? 0, headers: response.headers, bytes, text: bytes.toString() };
}
