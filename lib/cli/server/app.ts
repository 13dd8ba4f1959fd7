import { STATUS_CODES } from 'node:http';
import express, { type ErrorRequestHandler, type Express, type RequestHandler } from 'express';
import type { SiteMiddleware } from '../../site/site.js';
import type { Logger } from '../../text/logger.js';
import { proxyTo } from './proxy.js';

export interface AppOptions {
  fallback?: URL;
  trustProxy: string;
}

const HEALTH_PATH = '/_health';
/** A site's own 404 page would else answer for TYPO3's backend. */
const BACKEND_PATH = /^\/typo3(?:[/?]|$)/;

/** The app of `serve`: the health route, the site, and TYPO3 for the rest. */
export function createApp(pages: SiteMiddleware, { fallback, trustProxy }: AppOptions, logger: Logger): Express {
  const proxy = fallback && proxyTo(fallback, logger);
  const health = healthRoute(pages);
  const app = express().disable('x-powered-by');
  app.set('trust proxy', trustProxy !== 'none' && trustProxy);
  // One layer rather than three, since each costs a cached page its share of time.
  app.use((request, response, next) => {
    if (request.url === HEALTH_PATH) health(request, response, next);
    else if (proxy && BACKEND_PATH.test(request.url)) next();
    else pages(request, response, next);
  });
  return app.use(proxy ?? notFound, answerError);
}

/** A process that has its page tree stays in service during an outage, since it has the cached pages. */
function healthRoute(pages: SiteMiddleware): RequestHandler {
  return (_request, response) => {
    const health = pages.health();
    response.status(health.ready ? 200 : 503).set('cache-control', 'no-store');
    response.json(health);
  };
}

const notFound: RequestHandler = (_request, response) => void response.sendStatus(404);

/** The site has logged the error. Only in the Development context does it come with a page. */
const answerError: ErrorRequestHandler = ({ status = 500, headers = {}, html }, _request, response, _next) => {
  if (response.headersSent) return void response.destroy();
  response.status(status).set({ ...headers, 'cache-control': 'no-store' });
  response.type(html ? 'html' : 'text').send(html ?? STATUS_CODES[status]);
};
