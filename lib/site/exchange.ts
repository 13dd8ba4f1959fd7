import type { NextFunction, Request, Response } from 'express';
import { type Awaitable, andThen } from '../async/awaitable.js';
import { HTML_TYPE, textAnswer } from '../render/answer.js';
import { NeedsTypo3Error } from '../render/errors.js';
import { isAppRoute } from './app-routes.js';
import { faultPage } from './development/fault-page.js';
import { reportOn } from './development/fault-report.js';
import { type HttpError, isDevelopment, reportFault, UndecidedError } from './faults.js';
import { ExpressPageRequest } from './page-request.js';
import type { RunningSite } from './running-site.js';
import { type PageAnswer, send } from './send.js';
import { visitorOf } from './visitor.js';

/** One request on its way through the site: to a file, a page, or back to the app. */
export class Exchange {
  constructor(
    private readonly running: RunningSite,
    private readonly request: Request,
    private readonly response: Response,
    private readonly next: NextFunction,
    /** Has the last word on each page. */
    private readonly amend?: (answer: PageAnswer) => PageAnswer,
  ) {}

  run(): void {
    this.running.files(this.request, this.response, (fault) => (fault ? this.#fail(fault) : this.#tryPage()));
  }

  #tryPage(): void {
    try {
      const done = this.#servePage();
      if (done instanceof Promise) done.catch((fault) => this.#fail(fault));
    } catch (fault) {
      this.#fail(fault);
    }
  }

  #servePage(): Awaitable<void> {
    const { running, request } = this;
    const answer = andThen(visitorOf(request, running), (visitor) =>
      running.responder.respond(new ExpressPageRequest(request), visitor),
    );
    return andThen(answer, (found) => (found ? this.#send(found) : this.next()));
  }

  #send(answer: PageAnswer): Awaitable<void> {
    // The app may have given up on the request, as a time-out does.
    if (this.response.headersSent) return;
    return send(this.amend?.(answer) ?? answer, this.request, this.response);
  }

  /** Hands a request that has failed to the app: as an error, or as it came. */
  #fail(fault: unknown): void {
    const { services } = this.running;
    if (fault instanceof NeedsTypo3Error) {
      services.logger.warn(`Left to TYPO3: ${fault.message}`);
      this.next();
    } else if (fault instanceof UndecidedError && isAppRoute(this.request)) {
      this.next();
    } else {
      const error = reportFault(fault, this.request.originalUrl, services);
      if (isDevelopment(services.project)) this.#explain(error);
      else this.next(error);
    }
  }

  /** A browser gets the error page. For other clients the app decides, and finds that page in `error.html`. */
  #explain(error: HttpError): void {
    const html = faultPage(reportOn(error, this.running.services.project), error.status);
    const isBrowser = this.request.headers.accept?.includes('text/html');
    if (isBrowser && !this.response.headersSent) void this.#send(textAnswer(error.status, HTML_TYPE, html));
    else this.next(Object.defineProperty(error, 'html', { value: html, configurable: true }));
  }
}
