import type { RequestHandler } from 'express';
import type { Fluid } from '../fluid/fluid.js';
import { siteFluid } from './app-views/site-fluid.js';
import { checkOptions } from './check-options.js';
import type { Reloader } from './development/reloader.js';
import { Exchange } from './exchange.js';
import type { SiteOptions } from './options.js';
import { type Health, RunningSite } from './running-site.js';

/** The middleware that serves a TYPO3 project. */
export interface SiteMiddleware extends RequestHandler {
  /** The site's engine. After `attach(app)`, the app's own views have the site's helpers, layouts and variables. */
  readonly fluid: Fluid;
  /** Empties the caches and looks for changes in the database at once. With Redis, the other processes follow. */
  flush(): Promise<void>;
  /** What is known of the database and of Redis. It asks neither. */
  health(): Health;
  /** Releases every timer, watcher and connection. */
  close(): Promise<void>;
}

/** Serves the pages and public files of a TYPO3 project. Any other request goes to `next()`. */
export async function site(options: SiteOptions): Promise<SiteMiddleware> {
  checkOptions(options);
  const first = await RunningSite.open(options);
  const reloader = options.watch ? await startReloader(first) : undefined;
  const running = (): RunningSite => reloader?.running ?? first;

  const middleware: RequestHandler = reloader
    ? reloader.middleware
    : (request, response, next) => new Exchange(first, request, response, next).run();

  return Object.assign(middleware, {
    fluid: siteFluid(running),
    flush: () => running().flush(),
    health: () => running().health(),
    close: () => (reloader ?? first).close(),
  });
}

async function startReloader(running: RunningSite): Promise<Reloader> {
  const { Reloader } = await import('./development/reloader.js');
  return Reloader.start(running);
}
