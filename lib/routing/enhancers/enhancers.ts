import { join } from 'node:path';
import type { Row } from '../../database/database.js';
import { countOf, isArray, itemOf, type PhpArray } from '../../php/arrays.js';
import { isInteger, toInt, toText } from '../../php/casts.js';
import { mapDefined } from '../../php/lists.js';
import { compileSiteCondition } from '../../project/conditions.js';
import { listOf, type Mapping, mappingOf } from '../../project/mapping.js';
import { NeedsPhpError } from '../../project/problems.js';
import type { Project } from '../../project/project.js';
import { messageOf } from '../../text/logger.js';
import type { EnhancerScope } from './aspects/aspect.js';
import { ENHANCER_TYPES, type Enhancer, pluginNamespace } from './enhancer-types.js';
import { PageTypeSuffix } from './page-type.js';

type PageTest = (pageId: number, page: Row) => boolean;

interface LimitedToPages<T> {
  readonly item: T;
  readonly appliesTo: PageTest;
}

/** An enhancer whose type or aspect only PHP has. */
interface MissingEnhancer {
  readonly message: string;
  /** Whether TYPO3 might write a link with these parameters in another way. */
  concerns(parameters: PhpArray): boolean;
}

/** The `routeEnhancers` of a site in one language. One that cannot be set up is reported and left out. */
export class Enhancers {
  readonly #enhancers: LimitedToPages<Enhancer>[] = [];
  readonly #suffixes: LimitedToPages<PageTypeSuffix>[] = [];
  readonly #missing: LimitedToPages<MissingEnhancer>[] = [];

  constructor(project: Project, scope: EnhancerScope) {
    for (const [name, entry] of Object.entries(mappingOf(scope.site.configuration.routeEnhancers))) {
      try {
        for (const configuration of inBuiltInTypes(mappingOf(entry), scope)) this.#add(configuration, project, scope);
      } catch (error) {
        const file = join(scope.site.folder, 'config.yaml');
        const kind = error instanceof NeedsPhpError ? 'needs-php' : 'configuration';
        project.problems.add({ kind, file, message: `the route enhancer "${name}" is left out: ${messageOf(error)}` });
        if (error instanceof NeedsPhpError) {
          const message = `${file}: a link needs the route enhancer "${name}", but ${error.message}`;
          const appliesTo = pageTest(mappingOf(entry).limitToPages, project, scope);
          this.#missing.push({ item: { message, concerns: parameterTest(mappingOf(entry)) }, appliesTo });
        }
      }
    }
  }

  get allSuffixes(): PageTypeSuffix[] {
    return this.#suffixes.map(({ item }) => item);
  }

  /** Whether an enhancer may have a say in a link that has no parameters, as one does whose variables all have defaults. */
  get concernPlainLinks(): boolean {
    const hasRoute = this.#enhancers.some(({ item }) => item.candidatesFor([]).length > 0);
    return hasRoute || this.#missing.some(({ item }) => item.concerns([]));
  }

  /** Says why only TYPO3 can build a link, if that is so. */
  missingFor(pageId: number, page: Row, parameters: PhpArray): string | undefined {
    if (this.#missing.length === 0) return undefined;
    return itemsFor(this.#missing, pageId, page).find(({ concerns }) => concerns(parameters))?.message;
  }

  enhancersFor(pageId: number, page: Row): Enhancer[] {
    return itemsFor(this.#enhancers, pageId, page);
  }

  suffixesFor(pageId: number, page: Row): PageTypeSuffix[] {
    return itemsFor(this.#suffixes, pageId, page);
  }

  #add(configuration: Mapping, project: Project, scope: EnhancerScope): void {
    const type = toText(configuration.type);
    const appliesTo = pageTest(configuration.limitToPages, project, scope);
    const create = ENHANCER_TYPES.get(type);
    if (create) this.#enhancers.push({ item: create(configuration, scope), appliesTo });
    else if (type === 'PageType') this.#suffixes.push({ item: new PageTypeSuffix(configuration), appliesTo });
    else throw new NeedsPhpError(`the type "${type}" needs PHP, or a stand-in in the "enhancers" of an extension`);
  }
}

/** An entry whose type an extension brings, as the entries that it stands for. They keep its `limitToPages`. */
function inBuiltInTypes(configuration: Mapping, scope: EnhancerScope): Mapping[] {
  const translate = scope.added?.enhancers.get(toText(configuration.type));
  if (!translate) return [configuration];
  const { limitToPages } = configuration;
  return [translate(configuration, scope)].flat().map((entry) => ({ limitToPages, ...entry }));
}

/** An enhancer of an unknown type that names no plugin may be a decorator, which changes every link. */
function parameterTest(configuration: Mapping): (parameters: PhpArray) => boolean {
  const { type, namespace, extension, plugin } = configuration;
  const name = toText(namespace) || (extension && plugin ? pluginNamespace(configuration) : '');
  if (name !== '') return (parameters) => itemOf(parameters, name) !== undefined;
  return type === 'Simple' ? (parameters) => countOf(parameters) > 0 : () => true;
}

function itemsFor<T>(all: readonly LimitedToPages<T>[], pageId: number, page: Row): T[] {
  return mapDefined(all, ({ item, appliesTo }) => (appliesTo(pageId, page) ? item : undefined));
}

/**
 * `limitToPages` lists page ids, and conditions such as `page["doktype"] == 1`. Any text is a condition, so the quoted
 * id `"10"` is true on every page.
 */
function pageTest(limits: unknown, project: Project, { site, language }: EnhancerScope): PageTest {
  if (!isArray(limits)) return () => true;
  const isCondition = (limit: unknown): limit is string =>
    typeof limit === 'string' && project.typo3.has('conditionsInLimitToPages');
  const ids = new Set(
    listOf(limits)
      .filter((limit) => isInteger(limit) && !isCondition(limit))
      .map(toInt),
  );
  const conditions = mapDefined(listOf(limits).filter(isCondition), (source) => {
    try {
      return source === '' ? undefined : compileSiteCondition(source, project, ['page', 'site', 'siteLanguage']);
    } catch (error) {
      const message = `"${source}" in limitToPages counts as false: ${messageOf(error)}`;
      project.problems.add({ file: join(site.folder, 'config.yaml'), message });
      return undefined;
    }
  });
  return (pageId, page) => ids.has(pageId) || conditions.some((holds) => holds({ page, site, siteLanguage: language }));
}
