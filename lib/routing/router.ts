import type { Awaitable } from '../async/awaitable.js';
import type { PhpArray } from '../php/arrays.js';
import type { Project } from '../project/project.js';
import type { Site } from '../project/sites/site.js';
import type { SiteLanguage } from '../project/sites/site-language.js';
import type { Uri } from '../project/sites/uri.js';
import type { Row } from '../records/database/database.js';
import type { Records } from '../records/records.js';
import type { Store } from '../records/store.js';
import type { Logger } from '../text/logger.js';
import type { PageRequest } from './request.js';
import type { ErrorHandler, Refusal, RouteResult } from './route.js';

export interface RouterParts {
  readonly project: Project;
  readonly store: Store;
  readonly logger: Logger;
}

/** What a URL is built for. */
export interface UrlTarget {
  readonly site: Site;
  readonly language: SiteLanguage;
  /** The page's id, or its row as translated into `language`, which saves looking it up. */
  readonly page: number | Row;
  /** `type` and `MP` too. */
  readonly parameters?: PhpArray;
  readonly fragment?: string;
}

/** Who asks for a URL. A `Context` fits. */
export interface UrlScope {
  readonly request: PageRequest;
  readonly records: Records;
}

/** From URL to page and from page to URL, by the same rules. */
export class Router {
  constructor(readonly parts: RouterParts) {}

  match(_request: PageRequest, _visitor?: { id: number; groups: readonly number[] }): Awaitable<RouteResult> {
    return undefined;
  }

  /** A page's address, with scheme and host as far as the language's base has them. Undefined if it has none. */
  url(_target: UrlTarget, _scope: UrlScope): Awaitable<Uri | undefined> {
    return undefined;
  }

  /** The site that a page belongs to. */
  siteOf(_pageId: number, _records: Records, _mountPoint = ''): Site | undefined {
    return undefined;
  }

  /** The base of a site or language as the visitor sees it: below the path that the middleware is mounted at. */
  baseOf(owner: Site | SiteLanguage, _request: PageRequest): Uri {
    return owner.base;
  }

  /** How the site wants a refusal answered. */
  errorHandler(_refusal: Refusal, _request: PageRequest): Awaitable<ErrorHandler | undefined> {
    return undefined;
  }
}
