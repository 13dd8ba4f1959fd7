import { type Logger, silentLogger } from '../../lib/text/logger.js';

/** A logger that keeps its errors and warnings in `logged`. */
export function recordingLogger(): { logger: Logger; logged: string[] } {
  const logged: string[] = [];
  const log = (message: string) => void logged.push(message);
  return { logger: { ...silentLogger, error: log, warn: log }, logged };
}
