import type { Request } from 'express';
import { hostOf } from '../assets/host.js';
import { parseQuery } from '../php/query-string.js';
import { explode } from '../php/strings.js';
import { urlDecode } from '../php/url-encoding.js';
import type { PageRequest } from '../routing/request.js';
import { postedValues } from './posted-values.js';

const NONCE = /'nonce-([\w+/=-]+)'/;
const NO_COOKIES: ReadonlyMap<string, string> = new Map();

/** An Express request as routing and rendering see it. What few pages read is worked out when they do. */
export class ExpressPageRequest implements PageRequest {
  readonly method: string;
  readonly scheme: string;
  readonly host: string;
  readonly origin: string;
  readonly mountPath: string;
  readonly path: string;
  readonly queryString: string;
  readonly query: PageRequest['query'];
  readonly headers: PageRequest['headers'];
  body: PageRequest['body'];
  readonly uploads: [name: string, file: File][] = [];
  readonly #request: Request;
  #cookies: ReadonlyMap<string, string> | undefined;

  /** With `target`, it is a GET of that address on behalf of the same visitor, as for an error page. */
  constructor(request: Request, target?: URL) {
    this.#request = request;
    this.headers = request.headers;
    this.mountPath = request.baseUrl;
    this.method = target ? 'GET' : request.method;
    this.scheme = target ? target.protocol.slice(0, -1) : schemeOf(request);
    this.host = target ? target.host : hostOf(request);
    this.origin = `${this.scheme}://${this.host}`;
    const url = target ? belowMountPath(target.pathname, this.mountPath) + target.search : request.url;
    const [path = '/', queryString = ''] = explode(url, '?', 2);
    this.path = path;
    this.queryString = queryString;
    this.query = parseQuery(queryString);
  }

  get ip(): string {
    return (this.#request.ip ?? '').replace(/^::ffff:(?=\d+\.)/, '');
  }

  get cookies(): ReadonlyMap<string, string> {
    this.#cookies ??= parseCookies(this.#request.headers.cookie);
    return this.#cookies;
  }

  get nonce(): string | undefined {
    return NONCE.exec(String(this.#request.res?.getHeader('content-security-policy')))?.[1];
  }

  async readBody(maxBytes: number): Promise<void> {
    this.body = await postedValues(this.#request, maxBytes, this.uploads);
  }

  /** The request for another address, which may be relative to this one. */
  forwardedTo(url: string): ExpressPageRequest {
    return new ExpressPageRequest(this.#request, new URL(url, this.origin));
  }
}

function schemeOf(request: Request): string {
  return request.protocol.toLowerCase() === 'https' ? 'https' : 'http';
}

export function belowMountPath(path: string, mountPath: string): string {
  return path.startsWith(`${mountPath}/`) ? path.slice(mountPath.length) : path;
}

function parseCookies(header: string | undefined): ReadonlyMap<string, string> {
  if (!header) return NO_COOKIES;
  // Of two cookies with one name, PHP keeps the first.
  const pairs = header
    .split(';')
    .reverse()
    .map((pair) => explode(pair.trim(), '=', 2));
  return new Map(pairs.map(([name = '', value = '']) => [name, urlDecode(value)]));
}

/** What a form posts may show in the page, so only GET and HEAD use the cache. */
export function isReading({ method }: Pick<PageRequest, 'method'>): boolean {
  return method === 'GET' || method === 'HEAD';
}
