import type { Database } from '../../database/database.js';
import { LAST_CHANGED } from '../../database/watching/bookkeeping.js';
import { ScanPace } from '../../database/watching/scan-pace.js';
import { toBool } from '../../php/casts.js';
import type { Project } from '../../project/project.js';
import type { Schema, TableSchema } from '../../project/schema/schema.js';
import type { Page } from './page.js';
import { PageRelations } from './page-relations.js';
import { PageTree } from './tree.js';
import { PageTreeLoader } from './tree-loader.js';

/** What all requests share about pages. */
export class PageStore {
  readonly tree = new PageTree();
  readonly table: TableSchema;
  readonly allowsMountPoints: boolean;
  readonly hidesUntranslated: boolean;
  readonly #loader: PageTreeLoader;
  readonly #relations: PageRelations;
  readonly #pace = new ScanPace();
  readonly #overlays = new WeakMap<Page, Page>();
  readonly #shortcutTargets = new WeakMap<Page, { target: Page; marked: Page }>();

  constructor(database: Database, schema: Schema, { settings }: Project) {
    const table = schema.table('pages');
    if (!table) throw new Error('The database has no table "pages". Is it the one that TYPO3 uses?');
    this.table = table;
    this.allowsMountPoints = toBool(settings.get('FE/enable_mount_pids') ?? true);
    this.hidesUntranslated = toBool(settings.get('FE/hidePagesIfNotTranslatedByDefault'));
    this.#loader = new PageTreeLoader(database, table, this.tree);
    this.#relations = new PageRelations(database, schema, table);
  }

  /** The tables that this is made from. */
  get tables(): string[] {
    return [...new Set(['pages', ...this.#relations.tables])];
  }

  /** False for a while after the tree was compared with the database, which takes long on a large site. */
  get mayCompareTree(): boolean {
    return this.#pace.isDue;
  }

  /** Names the state of `pages` and of its bookkeeping column, as they are in memory. */
  versions(): Map<string, string> {
    const { rows, lastChanged } = this.#loader.versions();
    return new Map([
      ['pages', `${rows} ${this.#relations.version}`],
      [LAST_CHANGED, lastChanged],
    ]);
  }

  /** Reads what has changed in one of the tables, and gives the sources that differ now. Relations count as `pages`. */
  async load(table: string): Promise<string[]> {
    const ofRelations = (await this.#relations.load(table)) ? ['pages'] : [];
    if (table !== 'pages') return ofRelations;
    if (this.#loader.size === 0) return [...ofRelations, ...(await this.#loader.load())];
    const compare = async () => ({ sources: await this.#loader.load(), rows: this.#loader.size });
    return [...ofRelations, ...(await this.#pace.run(compare)).sources];
  }

  /** A translation under the uid of its original. Mostly the same object, since menus ask again and again. */
  overlay(page: Page, translation: Page, requestedLanguage: number): Page {
    const known = this.#overlays.get(translation);
    if (known?._TRANSLATION_SOURCE === page && known._REQUESTED_OVERLAY_LANGUAGE === requestedLanguage) return known;
    const overlaid = {
      ...page,
      ...translation,
      uid: page.uid,
      pid: page.pid,
      _LOCALIZED_UID: translation.uid,
      _REQUESTED_OVERLAY_LANGUAGE: requestedLanguage,
      _TRANSLATION_SOURCE: page,
    };
    if (this.tree.get(page.uid) === page) this.#overlays.set(translation, overlaid);
    return overlaid;
  }

  /** A page that names the shortcut which has led to it. Mostly the same object, since a row takes long to copy. */
  reachedThrough(shortcut: Page, target: Page): Page {
    const known = this.#shortcutTargets.get(shortcut);
    if (known?.target === target) return known.marked;
    const marked = { ...target, _SHORTCUT_ORIGINAL_PAGE_UID: shortcut.uid };
    this.#shortcutTargets.set(shortcut, { target, marked });
    return marked;
  }

  /** Whether a relation field of a page is known to hold nothing, which saves asking for it. */
  isKnownEmpty(field: string, uid: number): boolean {
    return this.#relations.isKnownEmpty(field, uid);
  }

  withRelations(page: Page): Page {
    return this.#relations.addTo(page);
  }
}
