import { merged } from '../../../php/merged.js';
import { explode, trim } from '../../../php/strings.js';
import type { SiteLanguage } from '../../../project/sites/site-language.js';
import { type AnswerHeaders, HTML_TYPE } from '../../../render/answer.js';
import type { Context } from '../../../render/context.js';
import type { Conf } from '../../../typoscript/conf.js';

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const CONTROL_CHARACTER = /(?!\t)\p{Cc}/u;
const STATUS_LINE = /^HTTP\/[\d.]+ (\d{3})\b/i;
/** The server works these out for each response. */
const FRAMING_HEADERS = ['content-length', 'transfer-encoding'];

export type ClientCaching = 'none' | 'browser' | 'shared';

interface StatusAndHeaders {
  readonly status: number;
  readonly headers: AnswerHeaders;
}

/** The status and headers that `config` gives a page. */
export function configuredHead(context: Context): StatusAndHeaders {
  const { compile, config, language } = context;
  const known = compile.once(headsByLanguage, config);
  const written = known.get(language) ?? writtenHead(context);
  known.set(language, written);
  // Hooks may change the headers, and the lists among them.
  const headers = merged(written.headers);
  for (const name in headers) if (Array.isArray(headers[name])) headers[name] = [...headers[name]];
  for (const hook of context.services.registry.hooks('pageHeaders')) hook(headers, context);
  return completedAsByPhp(written.status === 200 ? (context.document.status ?? 200) : written.status, headers);
}

const headsByLanguage = (): Map<SiteLanguage, StatusAndHeaders> => new Map();

function writtenHead(context: Context): StatusAndHeaders {
  const { config, language } = context;
  const headers: AnswerHeaders = Object.assign(Object.create(null), { 'content-type': HTML_TYPE });
  if (!config.flag('disableLanguageHeader')) headers['content-language'] = String(language.locale);
  let status = 200;
  for (const [, conf] of entriesInOrder(config.child('additionalHeaders'))) {
    const line = trim(conf.text('header'));
    if (line === '') continue;
    const statusInLine = STATUS_LINE.exec(line)?.[1];
    const code = conf.integer('httpResponseCode') || Number(statusInLine);
    if (code >= 200 && code <= 599) status = code;
    if (statusInLine === undefined) addHeader(headers, line, conf, context);
  }
  return { status, headers: merged(headers) };
}

/** PHP gives text a charset if it names none, and makes a redirect of an answer with a `Location`. */
function completedAsByPhp(status: number, headers: AnswerHeaders): StatusAndHeaders {
  const type = headers['content-type'];
  if (typeof type === 'string' && type.startsWith('text/') && !type.includes('charset=')) {
    headers['content-type'] = `${type};charset=UTF-8`;
  }
  return { status: status === 200 && headers.location !== undefined ? 302 : status, headers };
}

/**
 * What `sendCacheHeaders` and `sendCacheHeadersForSharedCaches` tell browsers and proxies about a page that is good for
 * this many seconds.
 */
export function clientCacheHeaders(mode: ClientCaching, lifetime: number): AnswerHeaders {
  if (mode === 'none') return { 'cache-control': 'private, no-store' };
  return {
    'cache-control': mode === 'shared' ? `max-age=0, s-maxage=${lifetime}` : `max-age=${lifetime}`,
    expires: new Date(Date.now() + lifetime * 1000).toUTCString(),
    pragma: 'public',
  };
}

export function clientCachingOf({ config, request }: Context): ClientCaching {
  const shared = config.text('sendCacheHeadersForSharedCaches');
  const isBehindProxy = request.headers['x-forwarded-for'] !== undefined;
  if (shared === 'force' || (shared === 'auto' && isBehindProxy)) return 'shared';
  return config.flag('sendCacheHeaders') ? 'browser' : 'none';
}

function entriesInOrder(list: Conf): [string, Conf][] {
  return [...list.children].sort(([left], [right]) => compareKeys(left, right));
}

/** By number where both are numbers, and else as text. */
function compareKeys(left: string, right: string): number {
  return Number(left) - Number(right) || Number(left > right) - Number(left < right);
}

function addHeader(headers: AnswerHeaders, line: string, conf: Conf, context: Context): void {
  const [name = '', value] = explode(line, ':', 2).map((part) => trim(part));
  if (value === undefined || !HEADER_NAME.test(name) || CONTROL_CHARACTER.test(value)) {
    context.warn(`${JSON.stringify(line)} is no valid header`, conf.child('header'));
    return;
  }
  const key = name.toLowerCase();
  if (FRAMING_HEADERS.includes(key)) return;
  // Node sends each character of a header as one byte, and PHP sends UTF-8.
  const bytes = Buffer.from(value).toString('latin1');
  const earlier = conf.text('replace') === '0' ? headers[key] : undefined;
  headers[key] = earlier === undefined ? bytes : [earlier, bytes].flat();
}
