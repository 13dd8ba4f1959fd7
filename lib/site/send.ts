import compression from 'compression';
import type { Request, Response } from 'express';
import { isUnchanged } from '../assets/conditions.js';
import { isCompressible, MIN_COMPRESSED_SIZE, preferredEncoding } from '../assets/encoding.js';
import { type Awaitable, andThen } from '../async/awaitable.js';
import type { Answer } from '../render/answer.js';
import { StoredBody } from './stored-body.js';

/** The host app may have set these too, and neither side should lose its own. */
const LIST_HEADERS = ['set-cookie', 'vary', 'link'];
const BODILESS_STATUSES = [204, 304];

const compressOnTheWay = compression({ threshold: MIN_COMPRESSED_SIZE });

/** An answer whose body may be one that the cache holds. */
export type PageAnswer = Omit<Answer, 'body'> & { readonly body: Buffer | StoredBody };

export function send({ status, headers, body }: PageAnswer, request: Request, response: Response): Awaitable<void> {
  response.statusCode = status;
  for (const [name, value] of Object.entries(headers)) {
    if (LIST_HEADERS.includes(name)) response.append(name, value);
    else response.setHeader(name, value);
  }
  if (BODILESS_STATUSES.includes(status)) response.end();
  else if (body instanceof StoredBody) return sendStored(body, request, response);
  else compressOnTheWay(request, response, () => sendBytes(body, response));
}

function sendStored(body: StoredBody, request: Request, response: Response): Awaitable<void> {
  const isWorthCompressing =
    body.bytes.length >= MIN_COMPRESSED_SIZE &&
    isCompressible(String(response.getHeader('content-type'))) &&
    !response.hasHeader('content-encoding');
  if (isWorthCompressing) response.vary('Accept-Encoding');
  const encoding = isWorthCompressing ? preferredEncoding(request.headers['accept-encoding']) : undefined;

  // A compressed copy has the same content in other bytes, which is what a weak tag says.
  const etag = encoding ? `W/${body.etag}` : body.etag;
  response.setHeader('etag', etag);
  if (response.statusCode === 200 && isUnchanged(request.headers, { etag })) {
    response.status(304).removeHeader('content-type');
    response.end();
  } else if (encoding) {
    return andThen(body.get(encoding), (bytes) => sendBytes(bytes, response.setHeader('content-encoding', encoding)));
  } else {
    sendBytes(body.bytes, response);
  }
}

function sendBytes(bytes: Buffer, response: Response): void {
  response.setHeader('content-length', bytes.length).end(bytes);
}
