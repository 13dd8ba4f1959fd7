import { toInt } from '../../../php/casts.js';
import { momentAt, timestampOf } from '../../../php/dates/moment.js';
import { merged } from '../../../php/merged.js';
import type { AnswerHeaders } from '../../../render/answer.js';
import type { Context } from '../../../render/context.js';
import { Document } from '../../../render/document/document.js';
import type { PageObject } from '../../../render/document/page-object.js';
import { Registers } from '../../../render/registers.js';
import { type PagePolicy, securePage } from '../../../render/security/page-policy.js';
import type { UncachedPart } from '../../../render/uncached.js';
import { StoredBody } from '../../cache/stored-body.js';
import type { PageAnswer } from '../../visit.js';
import { type ClientCaching, clientCacheHeaders, clientCachingOf, configuredHead } from './page-headers.js';

const DAY = 24 * 3600;
const YEAR = 365 * DAY;

interface PageHead {
  readonly status: number;
  readonly headers: Readonly<AnswerHeaders>;
  /** When the page expires, in milliseconds since 1970. */
  readonly expires: number;
}

/** A page that is the same for each request, and so is kept as the bytes to send. */
export interface WholePage extends PageHead {
  readonly body: Buffer | StoredBody;
  readonly clientCaching: ClientCaching;
  readonly policy: PagePolicy | undefined;
}

/** A page with parts that run on each request. They may add to the head, so it is kept before it is put together. */
export interface PageWithUncachedParts extends PageHead {
  readonly markup: string;
  readonly document: Document;
  readonly uncachedParts: ReadonlyMap<string, UncachedPart>;
  /** As the cached objects left them. */
  readonly registers: ReadonlyMap<string, unknown>;
}

/** A page as far as it can be cached. */
export type UnfinishedPage = WholePage | PageWithUncachedParts;

/** Renders all of a page but its uncached parts. */
export async function renderCacheablePart(
  pageObject: PageObject,
  context: Context,
  isGuest: boolean,
): Promise<UnfinishedPage> {
  const { rendering, services } = context;
  const markup = await pageObject.draft(context);
  const { document, uncachedParts } = rendering;
  if (uncachedParts.size > 0) {
    const registers = rendering.registers.all;
    return merged(configuredHead(context), { expires: expiryOf(context), markup, document, uncachedParts, registers });
  }
  const finished = await pageObject.finish(markup, context);
  const head = configuredHead(context);
  const { pieces, policy } = await securePage(finished, head.headers, context);
  const bytes = bytesOfPieces(pieces);
  const isForAll = rendering.cacheable && isGuest && policy?.nonce === undefined;
  const clientCaching = isForAll ? clientCachingOf(context) : 'none';
  const isReused = (rendering.cacheable && services.caching) || clientCaching !== 'none';
  const body = isReused ? new StoredBody(bytes) : bytes;
  return merged(head, { expires: expiryOf(context), body, clientCaching, policy });
}

export function wholeAnswer({ status, headers, body, clientCaching, expires, policy }: WholePage): PageAnswer {
  const lifetime = Math.max(0, Math.round((expires - Date.now()) / 1000));
  return { status, headers: merged(clientCacheHeaders(clientCaching, lifetime), headers), body, policy };
}

/** Runs the uncached parts of a page. They work on copies, since the cached page serves other requests too. */
export async function completeAnswer(
  page: PageWithUncachedParts,
  pageObject: PageObject,
  context: Context,
): Promise<PageAnswer> {
  context.rendering.document = Document.copyOf(page.document);
  context.rendering.uncachedParts = new Map(page.uncachedParts);
  context.rendering.registers = new Registers(page.registers);
  const { pieces, policy } = await securePage(await pageObject.finish(page.markup, context), page.headers, context);
  const body = bytesOfPieces(pieces);
  const status = page.status === 200 ? (context.document.status ?? 200) : page.status;
  return { status, headers: merged(clientCacheHeaders('none', 0), page.headers), body, policy };
}

function bytesOfPieces(pieces: readonly string[]): Buffer {
  const bytes = Buffer.allocUnsafe(pieces.reduce((size, piece) => size + Buffer.byteLength(piece), 0));
  let written = 0;
  for (const piece of pieces) written += bytes.write(piece, written);
  return bytes;
}

/** The end of the configured lifetime, or the next start or end time of a record that was read, if that is sooner. */
function expiryOf({ config, page, project, records, rendering }: Context): number {
  const byDefault = project.typo3.has('yearLongPageCache') ? YEAR : DAY;
  const lifetime = toInt(page.cache_timeout) || config.integer('cache_period') || byDefault;
  const nextChange = (records.expires ?? Number.POSITIVE_INFINITY) * 1000;
  const midnight = config.flag('cache_clearAtMidnight')
    ? midnightAfter(rendering.startedAt, project.settings.timeZone)
    : Number.POSITIVE_INFINITY;
  return Math.min(rendering.startedAt + lifetime * 1000, nextChange, midnight, rendering.expires);
}

function midnightAfter(time: number, zone: string): number {
  const { year, month, day } = momentAt(Math.floor(time / 1000), zone);
  return timestampOf({ year, month, day: day + 1, hour: 0, minute: 0, second: 0 }, zone) * 1000;
}
