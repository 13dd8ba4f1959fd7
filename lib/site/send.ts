import type { Request, Response } from 'express';
import type { Answer } from '../render/answer.js';

export function send({ status, headers, body }: Answer, _request: Request, response: Response): void {
  response.writeHead(status, { ...headers, 'content-length': body.length }).end(body);
}
