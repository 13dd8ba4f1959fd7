import { access, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import { writeAtomically } from '../files/atomic-file.js';
import { messageOf } from '../text/logger.js';
import { Queue } from './queue.js';
import type { Recipe } from './recipe.js';
import { carriesRecipe, RecipeBook, type RecipeBookOptions } from './recipe-book.js';

export interface ImageStoreOptions extends RecipeBookOptions {
  /** The most pixels that a picture may have, at any point on its way. */
  readonly pixelLimit: number;
  /** How many pictures are made at a time. */
  readonly concurrency: number;
}

const UNSAVED_BYTES = 32 * 2 ** 20;
const REMEMBERED_FAILURES = 1000;
const RETRY_MILLISECONDS = 10_000;

/** Names pictures at once, and makes each when it is first asked for. */
export class ImageStore {
  readonly #book: RecipeBook;
  readonly #queue: Queue;
  readonly #underWay = new Map<string, Promise<boolean>>();
  readonly #unsaved = new LRUCache<string, Buffer>({ maxSize: UNSAVED_BYTES, sizeCalculation: ({ length }) => length });
  readonly #failedAt = new LRUCache<string, number>({ max: REMEMBERED_FAILURES });
  #isClosed = false;

  constructor(private readonly options: ImageStoreOptions) {
    this.#book = new RecipeBook(options);
    this.#queue = new Queue(options.concurrency);
  }

  /** The path of the picture below the public folder, from `/`. It needs no encoding. */
  urlOf(recipe: Recipe): string {
    return this.#book.urlOf(recipe);
  }

  /** Whether the picture is on disk now. False for a URL that was never handed out. Never rejects. */
  ensure(urlPath: string): Promise<boolean> {
    const running = this.#underWay.get(urlPath);
    if (running) return running;
    const started = this.#provide(urlPath).finally(() => this.#underWay.delete(urlPath));
    this.#underWay.set(urlPath, started);
    return started;
  }

  /** After `ensure` gave false: the picture, if it was made but the disk did not take it. */
  unsaved(urlPath: string): Buffer | undefined {
    return this.#unsaved.get(urlPath);
  }

  async read(urlPath: string): Promise<Buffer | undefined> {
    return (await this.ensure(urlPath)) ? readFile(this.#fileOf(urlPath)) : this.unsaved(urlPath);
  }

  flush(): void {
    this.#book.flush();
    this.#unsaved.clear();
    this.#failedAt.clear();
  }

  /** Finishes the pictures that have begun, and drops those that wait. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all(this.#underWay.values());
  }

  #fileOf(urlPath: string): string {
    return join(this.options.publicPath, urlPath);
  }

  async #provide(urlPath: string): Promise<boolean> {
    const hasJustFailed = Date.now() - (this.#failedAt.get(urlPath) ?? 0) < RETRY_MILLISECONDS;
    if (hasJustFailed || this.#unsaved.has(urlPath)) return false;
    const recipe = await this.#book.find(urlPath);
    if (!recipe) return false;
    if (await exists(this.#fileOf(urlPath))) return true;
    const picture = await this.#queue.run(() => this.#make(urlPath, recipe));
    if (!picture) return false;
    const isSaved = !carriesRecipe(urlPath) && (await this.#save(urlPath, picture));
    if (!isSaved) this.#unsaved.set(urlPath, picture);
    return isSaved;
  }

  async #make(urlPath: string, recipe: Recipe): Promise<Buffer | undefined> {
    if (this.#isClosed) return undefined;
    try {
      const { makePicture } = await import('./paint/make.js');
      return await makePicture(recipe, this.options.pixelLimit);
    } catch (error) {
      const origin = 'file' in recipe.start ? ` from ${recipe.start.file.path}` : '';
      this.options.logger.error(`the picture ${urlPath} cannot be made${origin}: ${messageOf(error)}`);
      this.#failedAt.set(urlPath, Date.now());
      return undefined;
    }
  }

  async #save(urlPath: string, picture: Buffer): Promise<boolean> {
    try {
      await writeAtomically(this.#fileOf(urlPath), picture);
      return true;
    } catch (error) {
      this.options.logger.warn(`the picture ${urlPath} is served from memory: ${messageOf(error)}`);
      return false;
    }
  }
}

function exists(path: string): Promise<boolean> {
  return access(path).then(
    () => true,
    () => false,
  );
}
