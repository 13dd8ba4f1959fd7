import {
  type Awaitable,
  andThen,
  Batch,
  type Context,
  extensionConfiguration,
  type LanguageAspect,
  type Project,
  php,
  type Records,
  type Row,
} from '../../../extension-api/index.js';
import { hasOnlyKnownTypes, majorVersion } from '../coverage.js';
import { CATEGORY, CONTENT, LINK, NEWS, RELATIONS, type RelationName, STORY_TYPES, TAG } from '../names.js';
import { firstOfEachRecord, languageOf, ownUid, relationLanguage, showsAsItIs, underOriginalUid } from './languages.js';
import { ownLanguage, toDate } from './model.js';
import { News } from './news.js';
import { Category, ContentElement, Media, RelatedLink, Tag } from './related-models.js';
import { Terms } from './terms.js';

const STORY_RELATIONS: readonly unknown[] = ['related', 'relatedFrom'];

export function storiesOf(context: Context): Stories {
  return context.perPage(createStories);
}

const createStories = (context: Context): Stories => new Stories(context);

/** The package's extension configuration, for `context.perProject`. */
export function packageConfiguration({ project }: { project: Project }): Readonly<Record<string, unknown>> {
  return extensionConfiguration('news', project);
}

/** Makes the models of one page, and loads each kind of relation for all its stories at once. */
export class Stories {
  readonly categories: Terms<Category>;
  readonly tags: Terms<Tag>;
  readonly records: Records;
  readonly version: number;
  readonly timeZone: string;
  readonly #models = new Map<string, News>();
  /** The uids that own relations, of all stories so far. */
  readonly #owners = new Set<number>();
  readonly #companions = (): Iterable<number> => this.#owners;
  readonly #ties = new Batch((owners) => this.#loadTies(owners));
  readonly #links = new Batch((owners) => this.#loadChildren(LINK, 'parent', owners));
  readonly #content = new Batch((owners) => this.#loadChildren(CONTENT, 'tx_news_related_news', owners));

  constructor(private readonly context: Context) {
    const { records, project } = context;
    this.categories = new Terms(
      CATEGORY,
      records,
      (row, language) => new Category(row, this, relationLanguage(language)),
    );
    this.tags = new Terms(TAG, records, (row, language) => new Tag(row, this, language));
    this.records = records;
    this.version = majorVersion(project);
    this.timeZone = project.settings.timeZone;
  }

  /** The models for the rows of a list. */
  listed(rows: readonly Row[]): News[] {
    const language = relationLanguage(this.records.language);
    return rows.map((row) => this.#story(underOriginalUid(row), language));
  }

  /** The visible stories with these uids, in this order and translated. */
  byUids(uids: readonly number[], language = relationLanguage(this.records.language)): Awaitable<News[]> {
    const stored = this.records.findAll(NEWS, uids, { translate: false, companions: () => this.relatedUids() });
    const shown = andThen(stored, (rows) => this.#translated(NEWS, this.#ofKnownTypes(rows), language));
    return andThen(shown, (rows) => rows.map((row) => this.single(row, language)));
  }

  /** The stories that those of this page are known to be related to, and that a template may show next. */
  relatedUids(): number[] {
    const ties = [...this.#ties.loaded()].flat();
    return ties.filter((tie) => STORY_RELATIONS.includes(tie.relation)).map((tie) => php.toInt(tie.target));
  }

  /** The model for a row that was not found through a list. */
  single(row: Row, language = this.records.language): News {
    return this.#story(underOriginalUid(row), ownLanguage(row, language));
  }

  categoriesOf(story: Row, language: LanguageAspect): Awaitable<Category[]> {
    return andThen(this.#targets('categories', story), (uids) => this.categories.byUids(uids, language));
  }

  tagsOf(story: Row, language: LanguageAspect): Awaitable<Tag[]> {
    return andThen(this.#targets('tags', story), (uids) => this.tags.byUids(uids, language));
  }

  relatedTo(relation: 'related' | 'relatedFrom', story: Row, language: LanguageAspect): Awaitable<News[]> {
    return andThen(this.#targets(relation, story), (uids) => this.byUids(uids, language));
  }

  async linksOf(story: Row, language: LanguageAspect): Promise<RelatedLink[]> {
    const stored = (await this.#links.get(ownUid(story), this.#companions)) ?? [];
    return (await this.#translated(LINK, stored, language)).map((row) => new RelatedLink(row, this, language));
  }

  async contentOf(story: Row, language: LanguageAspect): Promise<ContentElement[]> {
    const stored = (await this.#content.get(ownUid(story), this.#companions)) ?? [];
    return (await this.#translated(CONTENT, stored, language)).map((row) => new ContentElement(row, this, language));
  }

  media(table: string, field: string, owner: Row, language: LanguageAspect): Awaitable<Media[]> {
    return andThen(this.records.files.referencesOf(table, field, owner), (references) =>
      references
        .filter(({ referenceProperties: row }) => php.toBool(row.l10n_parent) || showsAsItIs(row, language))
        .map((reference) => new Media(reference)),
    );
  }

  /** Where editors enter it without a time, TYPO3 14 cuts it to midnight. */
  archiveDate(time: number): Date | null {
    const { project } = this.context;
    const hasNoTime = this.context.perProject(packageConfiguration).archiveDate === 'date' && project.version >= 14;
    return toDate(time !== 0 && hasNoTime ? php.strtotime('midnight', time, this.timeZone) : time);
  }

  /** Each story has one model, since templates compare them. */
  #story(row: Row, language: LanguageAspect): News {
    const key = `${ownUid(row)} ${language.contentId}`;
    const story = this.#models.get(key) ?? new News(row, this, language);
    this.#models.set(key, story);
    this.#owners.add(ownUid(row));
    return story;
  }

  #ofKnownTypes(rows: readonly Row[]): readonly Row[] {
    return hasOnlyKnownTypes(this.context.project)
      ? rows.filter(({ type }) => STORY_TYPES.includes(php.toText(type)))
      : rows;
  }

  /** A relation may point at a translation, which then stays, or at an original. No record comes twice. */
  #translated(table: string, rows: readonly Row[], language: LanguageAspect): Awaitable<Row[]> {
    const originals = rows.filter((row) => languageOf(row) === 0);
    return andThen(this.records.withLanguage(language).translateAll(table, originals), (translations) => {
      const byUid = new Map(translations.map((row) => [row.uid, row]));
      const shown = rows.flatMap<Row>((row) =>
        languageOf(row) === 0 ? (byUid.get(row.uid) ?? []) : underOriginalUid(row),
      );
      return firstOfEachRecord(shown);
    });
  }

  #targets(relation: RelationName, story: Row): Awaitable<number[]> {
    return andThen(this.#ties.get(ownUid(story), this.#companions), (rows = []) =>
      rows.filter((tie) => tie.relation === relation).map((tie) => php.toInt(tie.target)),
    );
  }

  /** Templates seldom read one of these relations alone, so one statement serves them all. */
  async #loadTies(owners: readonly number[]): Promise<Map<number, Row[]>> {
    const statements = Object.entries(RELATIONS).map(([relation, { name, story, target, sorting, where }]) => {
      const fields = `'${relation}' AS relation, ${story} AS story, ${target} AS target, ${sorting} AS place`;
      return `SELECT ${fields} FROM ${name} WHERE ${where} AND ${story} IN (${owners})`;
    });
    return groupedBy('story', await this.records.query(`${statements.join(' UNION ALL ')} ORDER BY place, target`));
  }

  async #loadChildren(table: string, parent: string, owners: readonly number[]): Promise<Map<number, Row[]>> {
    const where = `${parent} IN (${owners})`;
    const query = { where, orderBy: 'sorting, uid', languageField: false, translate: false } as const;
    return groupedBy(parent, await this.records.select(table, query));
  }
}

function groupedBy(column: string, rows: readonly Row[]): Map<number, Row[]> {
  const groups = new Map<number, Row[]>();
  for (const row of rows) {
    const key = php.toInt(row[column]);
    const group = groups.get(key);
    if (group) group.push(row);
    else groups.set(key, [row]);
  }
  return groups;
}
