import { arrayFrom, type PhpArray } from '../../php/arrays.js';
import type { Row } from '../../records/database/database.js';
import type { Context } from '../context.js';
import { backendLayout } from '../typoscript/backend-layout.js';
import { localRootline } from '../typoscript/local-rootline.js';

interface PageLayout {
  readonly identifier: string;
  readonly title: string;
  readonly contentAreas: unknown;
}

/** `page` in a PAGEVIEW template. Its properties have the names of TYPO3's getters. */
export class PageInformation {
  readonly id: unknown;
  readonly pageRecord: Row;
  readonly mountPoint: string;
  readonly contentFromPid: number;
  readonly pageLayout: PageLayout | undefined;
  readonly #context: Context;

  constructor(context: Context) {
    const { route, rendering } = context;
    const layout = rendering.use(backendLayout);
    this.#context = context;
    this.id = route.page.uid;
    this.pageRecord = route.page;
    this.mountPoint = route.mountPoint;
    this.contentFromPid = route.contentPageId;
    this.pageLayout = layout && {
      identifier: layout.identifier,
      title: layout.title,
      contentAreas: layout.columns,
    };
  }

  /** From the page upwards, each under its level. */
  get rootLine(): PhpArray<Row> {
    const { rootline } = this.#context.route;
    return arrayFrom(rootline.map((page, index) => [rootline.length - 1 - index, page]));
  }

  get localRootLine(): readonly Row[] {
    return this.#context.rendering.use(localRootline);
  }
}
