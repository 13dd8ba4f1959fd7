import { arrayFrom, itemOf, type PhpArray } from '../../../php/arrays.js';
import { toText } from '../../../php/casts.js';
import { normalizedParams } from '../request-facts.js';
import { type ConditionScope, objectWith } from './scope.js';

/** `request` in a condition. */
export class RequestVariable {
  readonly #scope: ConditionScope;

  constructor(scope: ConditionScope) {
    this.#scope = scope;
  }

  get queryParams(): PhpArray {
    return this.#scope.route.query;
  }

  get parsedBody(): PhpArray {
    return this.#scope.request.body ?? [];
  }

  /** Each header has a list of values. */
  get headers(): PhpArray {
    const sent = Object.entries(this.#scope.request.headers).filter(([, value]) => value !== undefined);
    return arrayFrom(sent.map(([name, value]) => [name, [value].flat()]));
  }

  get cookieParams(): PhpArray {
    return this.#scope.request.cookies;
  }

  get site(): object {
    return this.#scope.route.site;
  }

  get siteLanguage(): object {
    return this.#scope.route.language;
  }

  get pageArguments(): object {
    const found = this.#scope.route.arguments;
    return objectWith({ ...found, get: (name: unknown) => itemOf(found.arguments, toText(name)) });
  }

  get frontendUser(): object {
    return objectWith({ userId: this.#scope.visitor?.id });
  }

  get normalizedParams(): object {
    return objectWith(normalizedParams(this.#scope.request));
  }
}
