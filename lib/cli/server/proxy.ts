import http, { type IncomingHttpHeaders, type OutgoingHttpHeaders } from 'node:http';
import https from 'node:https';
import { isIP } from 'node:net';
import { pipeline } from 'node:stream';
import { urlToHttpOptions } from 'node:url';
import type { Request, RequestHandler } from 'express';
import { hostOf } from '../../assets/host.js';
import type { Logger } from '../../text/logger.js';

/** Milliseconds that TYPO3 may stay silent. */
const SILENCE_TIME = 120_000;
/** These are about one connection. Transfer-Encoding stays: Node takes it as the order to send in chunks. */
const HOP_HEADERS = ['connection', 'keep-alive', 'proxy-authorization', 'proxy-connection', 'te', 'trailer', 'upgrade'];
/** What a client could claim about its way here. We say that ourselves. */
const FORWARDING_HEADER = /^(?:forwarded$|x-forwarded-|x-real-ip$)/;

/** Streams each request to one server, and its answer back. Nothing in a request can choose another server. */
export function proxyTo(target: URL, logger: Logger): RequestHandler {
  const { hostname, port } = urlToHttpOptions(target);
  const client = target.protocol === 'https:' ? https : http;
  // The certificate must be the target's, whatever Host says. A new connection is never one that was just closed.
  const servername = isIP(hostname ?? '') ? '' : (hostname ?? '');
  const connection = { hostname, port, servername, agent: false, timeout: SILENCE_TIME };

  return (request, response) => {
    const { method, originalUrl: path } = request;
    if (!path.startsWith('/')) return void response.sendStatus(400);
    const outgoing = client.request({ ...connection, method, path, headers: headersFor(request) });
    let failure = 502;

    outgoing.on('response', (answer) => {
      const { 'transfer-encoding': _framing, ...headers } = endToEnd(answer.headers);
      response.writeHead(Math.max(answer.statusCode ?? failure, 200), headers);
      // A fault on either side ends both connections, which is all that can be done by then.
      pipeline(answer, response, () => {});
    });
    outgoing.on('timeout', () => {
      failure = 504;
      outgoing.destroy(new Error(`it was silent for ${SILENCE_TIME} ms`));
    });
    outgoing.on('error', (error) => {
      request.unpipe(outgoing).resume();
      if (response.headersSent || response.destroyed) return;
      logger.error(`${target.origin} did not answer ${path}: ${error.message}`);
      response.sendStatus(failure);
    });
    response.on('close', () => outgoing.destroy());
    request.pipe(outgoing);
  };
}

function headersFor(request: Request): OutgoingHttpHeaders {
  const { expect: _answeredByUs, ...headers } = endToEnd(request.headers);
  const host = hostOf(request);
  return {
    ...Object.fromEntries(Object.entries(headers).filter(([name]) => !FORWARDING_HEADER.test(name))),
    host,
    'x-forwarded-host': host,
    'x-forwarded-proto': request.protocol,
    'x-forwarded-for': request.ip ?? '',
  };
}

function endToEnd(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !HOP_HEADERS.includes(name)));
}
