import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { contentType } from 'mime-types';
import { type Awaitable, andThen } from '../async/awaitable.js';
import { PageError } from '../render/errors.js';
import type { Visitor } from '../render/rendering.js';
import type { Services } from '../render/services.js';
import type { Refusal, RouteResult } from '../routing/route.js';
import { type Answer, redirectAnswer, textAnswer } from './answer.js';
import { errorPage } from './error-page.js';
import { RefusalError } from './faults.js';
import { isReading, PageRenderer } from './page-renderer.js';
import type { ExpressPageRequest } from './page-request.js';

/** How often a static route may lead to another. */
const MAX_FORWARDS = 5;

/** Decides what a request gets. Undefined means that it is none of the site's business. */
export class Responder {
  readonly pages: PageRenderer;

  constructor(readonly services: Services) {
    this.pages = new PageRenderer(services);
  }

  respond(request: ExpressPageRequest, visitor: Visitor | undefined): Awaitable<Answer | undefined> {
    const found = andThen(this.services.store.ready(), () => this.#lookUp(request, visitor, 0));
    return andThen(found, (result) => (result && 'kind' in result ? this.#refuse(result, request, visitor) : result));
  }

  #lookUp(
    request: ExpressPageRequest,
    visitor: Visitor | undefined,
    forwards: number,
  ): Awaitable<Answer | Refusal | undefined> {
    return andThen(this.services.router.match(request, visitor), (route: RouteResult) => {
      switch (route?.kind) {
        case 'page': {
          const answer = (): Awaitable<Answer | Refusal> => this.pages.answer({ request, route, visitor });
          return isReading(request) ? answer() : request.readBody(this.services.limits.requestSize).then(answer);
        }
        case 'redirect':
          return redirectAnswer(route.status, route.location);
        case 'text':
          return textAnswer(200, route.contentType, route.body);
        case 'file':
          return fileAnswer(route.path);
        case 'forward':
          if (forwards >= MAX_FORWARDS) throw new PageError(`the static route to ${route.url} leads in a circle`);
          return this.#lookUp(request.forwardedTo(route.url), visitor, forwards + 1);
        default:
          return route;
      }
    });
  }

  async #refuse(
    refusal: Refusal,
    request: ExpressPageRequest,
    visitor: Visitor | undefined,
  ): Promise<Answer | undefined> {
    const answer = await errorPage(refusal, request, this.services, (url) =>
      this.#lookUp(request.forwardedTo(url), visitor, 0),
    );
    if (answer || refusal.status === 404) return answer;
    throw new RefusalError(refusal.reason, refusal.status);
  }
}

async function fileAnswer(path: string): Promise<Answer> {
  const headers = { 'content-type': contentType(extname(path)) || 'application/octet-stream' };
  return { status: 200, headers, body: await readFile(path) };
}
