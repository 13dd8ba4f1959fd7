import { basename } from 'node:path';
import { type FSWatcher, watch } from 'chokidar';
import type { RequestHandler } from 'express';
import { messageOf } from '../../text/logger.js';
import { Exchange } from '../exchange.js';
import { RunningSite } from '../running-site.js';
import { isUnread, sourcePathsOf } from '../source-paths.js';
import { BrowserRefresh } from './browser-refresh.js';

/** An editor or a checkout writes several times in a row. chokidar drops a second change within 50 ms. */
const SETTLE_TIME = 100;

/** Opens the project anew whenever one of its files changes, so that nothing of the old state can linger. */
export class Reloader {
  readonly #browsers = new BrowserRefresh();
  readonly #files: FSWatcher;
  readonly #watched = new Set<string>();
  /** The requests that the present state has yet to answer. It stays open for them. */
  #answering = new Set<Promise<unknown>>();
  readonly #retired = new Set<RunningSite>();
  #timer: NodeJS.Timeout | undefined;
  #lastReload = Promise.resolve();

  private constructor(public running: RunningSite) {
    const ignored = (path: string): boolean => isUnread(basename(path)) && !this.#holdsSource(path);
    this.#files = watch(this.#newPaths(), { ignoreInitial: true, ignored })
      .on('all', () => this.#schedule())
      .on('error', (error) => this.running.services.logger.warn(`Cannot watch files: ${messageOf(error)}`));
  }

  static async start(running: RunningSite): Promise<Reloader> {
    const reloader = new Reloader(running);
    await new Promise<void>((resolve) => reloader.#files.once('ready', resolve));
    return reloader;
  }

  readonly middleware: RequestHandler = (request, response, next) => {
    const browsers = this.#browsers;
    if (browsers.serve(request, response)) return;
    const answered = new Promise((resolve) => response.once('close', resolve));
    const answering = this.#answering.add(answered);
    void answered.then(() => answering.delete(answered));
    const { state } = browsers;
    new Exchange(this.running, request, response, next, (answer) => browsers.addTo(answer, request, state)).run();
  };

  async close(): Promise<void> {
    await this.#files.close();
    clearTimeout(this.#timer);
    await this.#lastReload;
    this.#browsers.close();
    await Promise.all([this.running.close(), ...[...this.#retired].map((old) => this.#closeRetired(old))]);
  }

  #schedule(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#lastReload = this.#lastReload.then(() => this.#reload());
    }, SETTLE_TIME);
  }

  async #reload(): Promise<void> {
    const old = this.running;
    try {
      this.running = await RunningSite.open(old.options);
    } catch (error) {
      old.services.logger.error(`The project stays as it was, since it cannot be loaded: ${messageOf(error)}`);
      return;
    }
    this.#retired.add(old);
    void Promise.allSettled(this.#answering).then(() => this.#closeRetired(old));
    this.#answering = new Set();
    this.#files.add(this.#newPaths());
    this.#browsers.refresh();
    this.running.services.logger.info('Reloaded the project');
  }

  async #closeRetired(old: RunningSite): Promise<void> {
    if (this.#retired.delete(old)) await old.close().catch((error) => old.services.logger.warn(messageOf(error)));
  }

  #newPaths(): string[] {
    const paths = sourcePathsOf(this.running.services.project).filter((path) => !this.#watched.has(path));
    for (const path of paths) this.#watched.add(path);
    return paths;
  }

  /** The project itself may lie in a folder with a dot. */
  #holdsSource(path: string): boolean {
    return [...this.#watched].some((source) => source.startsWith(path));
  }
}
