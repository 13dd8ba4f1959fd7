import fs from 'node:fs/promises';
import type { OutgoingHttpHeaders } from 'node:http';
import { pipeline } from 'node:stream/promises';
import type { Request, Response } from 'express';
import { type Awaitable, andThen } from '../async/awaitable.js';
import type { Asset } from './asset.js';
import { type ByteRange, isUnchanged, requestedRange } from './conditions.js';
import { alsoByEncoding, preferredEncoding } from './encoding.js';
import type { Lifetime } from './lifetime.js';

/** Answers with a file: whole or in part, compressed or plain, or with 304. */
export function sendAsset(asset: Asset, lifetime: Lifetime, request: Request, response: Response): Awaitable<void> {
  const range = requestedRange(request.headers, asset.size, asset.validators);
  const encoding = asset.isCompressible && !range ? preferredEncoding(request.headers['accept-encoding']) : undefined;
  const validators = encoding ? asset.compressedValidators : asset.validators;
  const headers: OutgoingHttpHeaders = Object.assign({}, lifetime.headers(), validators);
  if (asset.isCompressible) headers.vary = alsoByEncoding(response.getHeader('vary'));

  if (isUnchanged(request.headers, validators)) return void response.writeHead(304, headers).end();
  if (range === 'unsatisfiable') {
    return void response.writeHead(416, { 'content-range': `bytes */${asset.size}` }).end();
  }

  headers['content-type'] = asset.type;
  headers['x-content-type-options'] = 'nosniff';
  headers['accept-ranges'] = 'bytes';
  if (range) headers['content-range'] = `bytes ${range.start}-${range.end}/${asset.size}`;
  const status = range ? 206 : 200;
  if (!asset.content) {
    return stream({ asset, status, headers, range, compressed: Boolean(encoding) }, request, response);
  }

  const { content } = asset;
  const plain = range ? content.bytes.subarray(range.start, range.end + 1) : content.bytes;
  return andThen(encoding ? content.get(encoding) : plain, (body) => {
    if (encoding) headers['content-encoding'] = encoding;
    headers['content-length'] = body.length;
    response.writeHead(status, headers).end(request.method === 'HEAD' ? undefined : body);
  });
}

interface Streaming {
  readonly asset: Asset;
  readonly status: number;
  readonly headers: OutgoingHttpHeaders;
  readonly range: ByteRange | undefined;
  readonly compressed: boolean;
}

async function stream(
  { asset, status, headers, range, compressed }: Streaming,
  request: Request,
  response: Response,
): Promise<void> {
  const { start, end } = range ?? { start: 0, end: asset.size - 1 };
  if (compressed) (await import('compression')).default()(request, response, () => {});
  const file = request.method === 'HEAD' ? undefined : await fs.open(asset.file);
  response.writeHead(status, { ...headers, 'content-length': end + 1 - start });
  if (!file) return void response.end();
  const source = file.createReadStream({ start, end });
  // If the file has shrunk meanwhile, the client must not be left waiting for the rest.
  source.on('end', () => source.bytesRead < end + 1 - start && response.destroy());
  // Once the answer has begun, a fault or a client that leaves can only end the connection, which pipeline does.
  await pipeline(source, response).catch(() => {});
}
