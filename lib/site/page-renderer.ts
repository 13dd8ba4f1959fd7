import { type Awaitable, andThen } from '../async/awaitable.js';
import { Compiler } from '../render/compiler.js';
import { Context } from '../render/context.js';
import { PageObject, pageObjectFor } from '../render/document/page-object.js';
import { PageError } from '../render/errors.js';
import { Rendering, type Visitor } from '../render/rendering.js';
import type { Services } from '../render/services.js';
import { type ResolvedTypoScript, type TypoScriptResolver, typoScriptResolver } from '../render/typoscript/resolver.js';
import type { PageRequest } from '../routing/request.js';
import type { Refusal, Route } from '../routing/route.js';
import { Conf } from '../typoscript/conf.js';
import type { Edition, PageCache, PageKey, Rendered } from './cache/page-cache.js';
import { completeAnswer, type Draft, renderDraft, wholeAnswer } from './draft.js';
import type { PageAnswer } from './send.js';

/** One request for a page. */
export interface Visit {
  readonly request: PageRequest;
  readonly route: Route;
  readonly visitor: Visitor | undefined;
}

/** From a route to its answer: the TypoScript for this request, the PAGE of its type, and the cache around them. */
export class PageRenderer {
  readonly #services: Services;
  readonly #resolver: TypoScriptResolver;
  readonly #compilers = new WeakMap<ResolvedTypoScript, Compiler>();
  readonly #cache: PageCache | undefined;

  constructor(services: Services, cache: PageCache | undefined) {
    this.#services = services;
    this.#resolver = services.use(typoScriptResolver);
    this.#cache = cache;
  }

  /** @param edition That of the cache from before the request was routed. */
  answer(visit: Visit, edition: Edition | undefined): Awaitable<PageAnswer | Refusal> {
    const { route } = visit;
    return andThen(this.#resolver.resolve(visit), (typoScript) => {
      const page = pageObjectFor(route.type, this.#compilerFor(typoScript));
      if (!page) return noSuchType(route);
      return andThen(this.#draft(visit, page, typoScript, edition), (draft) => {
        if ('body' in draft) return wholeAnswer(draft);
        return this.#inTime(completeAnswer(draft, page, this.#contextFor(visit, page)), visit);
      });
    });
  }

  /** A context and a PAGE object for markup that is no page of the site, such as a view of the host app. */
  async stageFor(visit: Visit): Promise<{ context: Context; page: PageObject }> {
    const compile = this.#compilerFor(await this.#resolver.resolve(visit));
    const page = pageObjectFor(visit.route.type, compile) ?? new PageObject(Conf.empty, compile);
    return { context: this.#contextFor(visit, page), page };
  }

  #draft(visit: Visit, page: PageObject, typoScript: ResolvedTypoScript, edition?: Edition): Awaitable<Draft> {
    const isCacheable = visit.route.cacheable && isReading(visit.request) && !page.config.flag('no_cache');
    if (!this.#cache || !edition || !isCacheable) {
      const context = this.#contextFor(visit, page);
      context.rendering.cacheable = isCacheable;
      return this.#inTime(renderDraft(page, context, visit.visitor === undefined), visit);
    }
    const variants = this.#services.registry.hooks('pageVariant').map((hook) => hook(visit.request, visit.route.site));
    const key = pageKey(visit, `${typoScript.key}\n${variants}`);
    return this.#cache.get(key, edition, () => this.#renderFor(key, visit, page));
  }

  async #renderFor(key: PageKey, visit: Visit, page: PageObject): Promise<Rendered> {
    const context = this.#contextFor(visit, page);
    const draft = await this.#inTime(renderDraft(page, context, visit.visitor === undefined), visit);
    const { cacheable, isPersonal } = context.rendering;
    if (!cacheable) return { draft, key: undefined };
    return { draft, key: isPersonal ? key.personal : key.shared };
  }

  /** Gives up on a page that waits for something which never comes, such as a user function that does not return. */
  #inTime<T>(work: Promise<T>, { request }: Visit): Promise<T> {
    const { renderTime } = this.#services.limits;
    return new Promise((resolve, reject) => {
      const giveUp = (): void =>
        reject(new PageError(`${request.path} takes longer than ${renderTime} ms (limits.renderTime)`));
      const timer = setTimeout(giveUp, renderTime).unref();
      work.then(resolve, reject).finally(() => clearTimeout(timer));
    });
  }

  #contextFor(visit: Visit, { compile, config }: PageObject): Context {
    return Context.forPage(new Rendering(this.#services, { ...visit, compile, config }));
  }

  #compilerFor(typoScript: ResolvedTypoScript): Compiler {
    const compiler =
      this.#compilers.get(typoScript) ?? new Compiler(this.#services, typoScript.setup, typoScript.constants);
    this.#compilers.set(typoScript, compiler);
    return compiler;
  }
}

/** What a form posts may show in the page, so only GET and HEAD use the cache. */
export function isReading({ method }: Pick<PageRequest, 'method'>): boolean {
  return method === 'GET' || method === 'HEAD';
}

function pageKey({ request, route, visitor }: Visit, variant: string): PageKey {
  const address = `${request.origin}${request.mountPath}${request.path}`;
  const page = `${route.site.identifier} ${route.language.languageId} ${route.page.uid} ${route.type} ${route.mountPoint}`;
  const shared = `${address}\n${page}\n${route.cacheKey}\n${variant}\n${visitor ? `groups ${visitor.groups}` : ''}`;
  return { shared, personal: visitor && `${shared}\n${visitor.id}` };
}

function noSuchType({ type, site, language }: Route): Refusal {
  return { kind: 'refusal', status: 500, reason: `No page configured for type=${type}.`, site, language };
}
