import type { Redis } from 'ioredis';
import { type Logger, messageOf } from '../../text/logger.js';

/** A visitor waits this many milliseconds for Redis at most. */
const ANSWER_TIME = 500;
const CONNECT_TIME = 2000;
const RECONNECT_PAUSE = 500;
/** A connection that has been silent for this long is replaced, since its other end may be gone without a word. */
const SILENCE_TIME = 5000;

/** A connection whose failures cost nothing but a line in the log. */
export class RedisConnection {
  /** Whether the last command succeeded. Undefined before the first. */
  #works: boolean | undefined;
  #isClosed = false;

  private constructor(
    private readonly client: Redis,
    private readonly logger: Logger,
  ) {
    client.on('error', (error) => this.#fail(error));
  }

  /** Succeeds while Redis is down, too. */
  static async open(url: string, logger: Logger): Promise<RedisConnection> {
    const { Redis } = await import('ioredis').catch((cause) => {
      throw new Error('cache: { redis } needs the package ioredis. Install it with: npm install ioredis', { cause });
    });
    const client = new Redis(url, {
      lazyConnect: true,
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      commandTimeout: ANSWER_TIME,
      connectTimeout: CONNECT_TIME,
      socketTimeout: SILENCE_TIME,
      disconnectTimeout: 0,
      retryStrategy: () => RECONNECT_PAUSE,
    });
    const connection = new RedisConnection(client, logger);
    await client.connect().catch((error) => connection.#fail(error));
    return connection;
  }

  get works(): boolean {
    return this.#works === true;
  }

  /** What the commands give, or undefined if they fail. */
  async attempt<T>(commands: (client: Redis) => Promise<T>): Promise<T | undefined> {
    try {
      const result = await commands(this.client);
      if (this.#works === false) this.logger.info('Redis is in use again');
      this.#works = true;
      return result;
    } catch (error) {
      this.#fail(error);
      return undefined;
    }
  }

  close(): void {
    this.#isClosed = true;
    this.client.disconnect();
  }

  #fail(error: unknown): void {
    if (this.#works !== false && !this.#isClosed) this.logger.error(`Going on without Redis: ${messageOf(error)}`);
    this.#works = false;
  }
}
