import { mapInOrder, reduceInOrder } from '../../async/awaitable.js';
import { toBool } from '../../php/casts.js';
import { escapeHtml } from '../../php/escape.js';
import { merged } from '../../php/merged.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Compiler, Getter } from '../compiler.js';
import type { Context } from '../context.js';
import { withoutDropped } from '../dropped.js';
import type { Renderer } from '../extension.js';
import { wrap } from '../stdwrap/wrap.js';
import { fillUncachedParts } from '../uncached.js';
import { collectedAssets } from './collected-assets.js';
import { selfClosing } from './doctype.js';
import { compileHead } from './head.js';
import { renderHeaderData } from './head-links.js';
import { renderMetaTags } from './meta-tags.js';
import { moduleTags } from './modules.js';
import { withPrefixedPaths } from './path-prefixing.js';
import { fillSkeleton, type Slot, type Slots } from './skeleton.js';
import { compileTitle } from './title.js';

/** A compiled PAGE. It renders in two steps, so that the first can be cached while the second runs on each request. */
export class PageObject {
  /** The top-level `config`, with this object's own laid over it. */
  readonly config: Conf;
  readonly #content: Renderer;
  readonly #stdWrap: ReturnType<Compiler['textWrap']>;
  readonly #head: Getter<void> | undefined;
  readonly #title: Renderer;

  constructor(
    readonly conf: Conf,
    readonly compile: Compiler,
  ) {
    const { project } = compile.services;
    this.config = withoutDropped(compile.setup.child('config').mergedWith(conf.child('config')), 'config', project);
    this.#content = compile.objects(conf);
    this.#stdWrap = compile.textWrap(conf.child('stdWrap'));
    const hasHead = !this.config.flag('disableAllHeaderCode');
    this.#head = hasHead ? compileHead(withoutDropped(conf, 'PAGE', project), this.config, compile) : undefined;
    this.#title = compileTitle(this.config, compile);
  }

  /** Renders the body, with markers for its uncached parts, and collects what goes around it in the document. */
  async draft(context: Context): Promise<string> {
    const content = await this.#content(context);
    const wrapped = wrap(toBool(content) ? content : '', this.conf.text('wrap'));
    return this.frame(await this.#stdWrap(wrapped, context), context);
  }

  /** Takes any markup as the draft's body. */
  async frame(body: string, context: Context): Promise<string> {
    await this.#head?.(context);
    return body;
  }

  /** Fills in the uncached parts of a draft, and puts the document around it. Gives the result in pieces. */
  async finish(draft: string, context: Context): Promise<readonly string[]> {
    const pieces = await this.#assemble(draft, context);
    return context.project.typo3.has('systemResources') ? pieces : withPrefixedPaths(pieces, context);
  }

  async #assemble(draft: string, context: Context): Promise<readonly string[]> {
    const hooks = context.services.registry.hooks('afterBody');
    const changed = await reduceInOrder(hooks, (text, hook) => hook(text, context), draft);
    const body = await fillUncachedParts(changed, context);
    const bodyPieces = context.rendering.longTexts.piecesOf(body);
    if (!this.#head) return bodyPieces;
    const pieces = fillSkeleton(await this.#slots(context), bodyPieces, context);
    if (context.rendering.uncachedParts.size === 0) return pieces;
    return mapInOrder(pieces, (piece) => fillUncachedParts(piece, context));
  }

  async #slots(context: Context): Promise<Slots> {
    const { document } = context;
    const title = await this.#title(context);
    const slots: Slots = merged(document.slots, {
      TITLE: toBool(title) ? `<title>${escapeHtml(title)}</title>` : '',
      META: renderMetaTags(document.metaTags, selfClosing(this.config)),
      JS_LIBS: moduleTags(context) + document.slots.JS_LIBS,
      HEADERDATA: renderHeaderData(document, this.config),
      FOOTERDATA: [...document.footerData].join('\n'),
    });
    for (const [slot, tags] of Object.entries(collectedAssets(context)) as [Slot, string][]) slots[slot] += tags;
    return slots;
  }
}

/** The first PAGE object whose `typeNum` is this type. One that names none has type 0. */
export function pageObjectFor(type: string, compile: Compiler): PageObject | undefined {
  const conf = compile.once(findPageNodes, compile.setup).find((page) => page.text('typeNum', '0') === type);
  return conf && compile.once(compilePage, conf);
}

function findPageNodes(setup: Conf): Conf[] {
  return [...setup.children.values()].filter(({ value }) => value === 'PAGE');
}

function compilePage(conf: Conf, compile: Compiler): PageObject {
  return new PageObject(conf, compile);
}
