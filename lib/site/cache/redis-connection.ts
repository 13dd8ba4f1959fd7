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
    checkUrl(url);
    const client = new Redis(url, {
      lazyConnect: true,
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      commandTimeout: ANSWER_TIME,
      connectTimeout: CONNECT_TIME,
      socketTimeout: SILENCE_TIME,
      disconnectTimeout: 0,
      retryStrategy: () => RECONNECT_PAUSE,
      // Else the start of the site waits until Redis has loaded its data.
      enableReadyCheck: false,
      // Else a command may take ten seconds while a server is maintained.
      maintNotifications: 'disabled',
      // After a failover the name leads to a new primary, and the open connection to a replica.
      reconnectOnError: ({ message }) => message.startsWith('READONLY'),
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

  /** A server that refuses a write, as a full one does, can still be read. */
  async write(commands: (client: Redis) => Promise<unknown>): Promise<void> {
    await this.attempt((client) =>
      commands(client).catch((error) => {
        if (error.name !== 'ReplyError') throw error;
        this.logger.warn(`Redis takes no pages: ${messageOf(error.previousErrors?.[0] ?? error)}`);
      }),
    );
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

/** The error that ioredis gives for a malformed URL holds all of it, with the password. */
function checkUrl(url: string): void {
  if (url.startsWith('/') || URL.canParse(url)) return;
  throw new TypeError('cache.redis is no valid URL. In a password, write # as %23, / as %2F and ? as %3F');
}
