import type { NextFunction, Request, RequestHandler } from 'express';
import { type Awaitable, andThen } from '../async/awaitable.js';
import type { Fluid } from '../fluid/fluid.js';
import { NeedsTypo3Error } from '../render/errors.js';
import type { Services } from '../render/services.js';
import { siteFluid } from './app-views/site-fluid.js';
import { checkOptions } from './check-options.js';
import { reportFault } from './faults.js';
import type { SiteOptions } from './options.js';
import { ExpressPageRequest } from './page-request.js';
import { RunningSite } from './running-site.js';
import { send } from './send.js';

/** The middleware that serves a TYPO3 project. */
export interface SiteMiddleware extends RequestHandler {
  /** The site's engine. After `attach(app)`, the app's own views have the site's helpers, layouts and variables. */
  readonly fluid: Fluid;
  /** Empties the caches. */
  flush(): Promise<void>;
  /** Releases every timer, watcher and connection. */
  close(): Promise<void>;
}

/** Serves the pages and public files of a TYPO3 project. Any other request goes to `next()`. */
export async function site(options: SiteOptions): Promise<SiteMiddleware> {
  checkOptions(options);
  const running = await RunningSite.open(options);

  const middleware: RequestHandler = (request, response, next) => {
    const fail = (fault: unknown): void => passOn(fault, request, next, running.services);
    const servePage = (): Awaitable<void> => {
      const pageRequest = new ExpressPageRequest(request);
      const answer = andThen(options.user?.(request), (visitor) =>
        running.responder.respond(pageRequest, visitor || undefined),
      );
      return andThen(answer, (found) => (found ? send(found, request, response) : next()));
    };
    running.files(request, response, (fault) => (fault ? fail(fault) : attempt(servePage, fail)));
  };

  return Object.assign(middleware, {
    fluid: siteFluid(() => running, options),
    flush: async () => running.flush(),
    close: () => running.close(),
  });
}

function attempt(work: () => Awaitable<void>, fail: (fault: unknown) => void): void {
  try {
    const done = work();
    if (done instanceof Promise) done.catch(fail);
  } catch (fault) {
    fail(fault);
  }
}

/** Hands a request that has failed to the app: as an error, or, for TYPO3 to answer, as it came. */
function passOn(fault: unknown, request: Request, next: NextFunction, services: Services): void {
  if (fault instanceof NeedsTypo3Error) {
    services.logger.warn(`Left to TYPO3: ${fault.message}`);
    next();
  } else {
    next(reportFault(fault, request.originalUrl, services));
  }
}
