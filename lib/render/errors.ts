import { type Conf, placeOf } from '../typoscript/conf.js';

/** A fault in a piece of TypoScript. It replaces the object that it is in, where an exception handler is on. */
export class TypoScriptError extends Error {
  override readonly name = 'TypoScriptError';

  constructor(
    cause: string,
    conf: Conf,
    /** The number that TYPO3 gives this fault, which `ignoreCodes` may list. */
    readonly code?: number,
  ) {
    super(`${placeOf(conf)}: ${cause}`);
  }
}

/** Ends the whole page: no exception handler turns it into a message. */
export class PageError extends Error {
  override readonly name: string = 'PageError';

  constructor(
    message: string,
    readonly status = 500,
  ) {
    super(message);
  }
}

/** With the option `fallback`, the page needs something that only TYPO3 has. */
export class NeedsTypo3Error extends PageError {
  override readonly name = 'NeedsTypo3Error';
}

/** What the URL asks for turns out not to exist, so the site's handler for 404 answers. The message is for visitors. */
export class NotFoundError extends PageError {
  override readonly name = 'NotFoundError';

  constructor(message: string) {
    super(message, 404);
  }
}
