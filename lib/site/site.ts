import type { NextFunction, Request, RequestHandler, Response } from 'express';
import { andThen } from '../async/awaitable.js';
import type { Answer } from '../render/answer.js';
import { NeedsTypo3Error } from '../render/errors.js';
import { checkOptions } from './check-options.js';
import { reportFault } from './faults.js';
import type { SiteOptions } from './options.js';
import { ExpressPageRequest } from './page-request.js';
import { RunningSite } from './running-site.js';
import { send } from './send.js';

/** The middleware that serves a TYPO3 project. */
export interface SiteMiddleware extends RequestHandler {
  /** Empties the caches. */
  flush(): Promise<void>;
  /** Releases every timer, watcher and connection. */
  close(): Promise<void>;
}

/** Serves the pages and public files of a TYPO3 project. Any other request goes to `next()`. */
export async function site(options: SiteOptions): Promise<SiteMiddleware> {
  checkOptions(options);
  const running = await RunningSite.open(options);

  const servePage = (request: Request, response: Response, next: NextFunction): void => {
    const deliver = (answer: Answer | undefined): void => (answer ? send(answer, request, response) : next());
    const fail = (fault: unknown): void => {
      if (!(fault instanceof NeedsTypo3Error)) {
        next(reportFault(fault, request.originalUrl, running.services));
        return;
      }
      running.services.logger.warn(`Left to TYPO3: ${fault.message}`);
      next();
    };
    try {
      const answer = andThen(options.user?.(request), (visitor) =>
        running.responder.respond(new ExpressPageRequest(request), visitor ?? undefined),
      );
      if (answer instanceof Promise) answer.then(deliver).catch(fail);
      else deliver(answer);
    } catch (fault) {
      fail(fault);
    }
  };

  return Object.assign(servePage, { flush: async () => running.flush(), close: () => running.close() });
}
