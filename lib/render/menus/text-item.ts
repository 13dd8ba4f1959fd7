import { type Awaitable, andThen } from '../../async/awaitable.js';
import { isArray, itemOf, valuesOf } from '../../php/arrays.js';
import { toBool, toText } from '../../php/casts.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Compiler, Getter } from '../compiler.js';
import type { Context } from '../context.js';
import type { Renderer } from '../extension.js';
import type { Link } from '../links/link.js';
import { wrap } from '../stdwrap/wrap.js';
import type { UserFuncCall } from '../user-func.js';
import { itemLink } from './item-link.js';
import type { Level } from './level.js';
import { isSpacer, type MenuPage, titleOf } from './menu-page.js';

const PROPERTIES = [
  'additionalParams',
  'ATagParams',
  'altTarget',
  'ATagTitle',
  'doNotLinkIt',
  'before',
  'doNotShowLink',
  'after',
  'allWrap',
] as const;
const NO_WRAP = ['', ''];

type Properties = Readonly<Record<(typeof PROPERTIES)[number], string>>;

/** An item at its place in a level. */
export interface Place {
  readonly page: MenuPage;
  readonly index: number;
  readonly level: Level;
  /** With the page as its record. */
  readonly context: Context;
  /** The level's `IProcFunc`. */
  readonly userFunc: UserFuncCall | undefined;
}

/** The properties of one state, such as `NO`. */
export interface TextItem {
  /** The item without its submenu. */
  render(place: Place): Awaitable<string>;
  readonly wrapItemAndSub: Renderer;
}

/** What the properties gave for one item. */
interface Pieces {
  readonly title: string;
  readonly properties: Properties;
  readonly link: Link | undefined;
  readonly outerWrap: readonly string[];
}

export function compileTextItem(conf: Conf, compile: Compiler): TextItem {
  const titleWrap = compile.textWrap(conf.child('stdWrap'));
  const getProperties = compile.properties(conf, PROPERTIES);
  const getOuterWrap = compileOuterWrap(conf.child('stdWrap2'), compile);
  const assemble = compileParts(conf);
  const allStdWrap = compile.textWrap(conf.child('allStdWrap'));
  const substitutesUid = conf.flag('subst_elementUid');

  function finish(pieces: Pieces, place: Place): Awaitable<string> {
    const parts = assemble(pieces, place.page);
    const joined = place.userFunc ? viaUserFunc(parts, pieces, conf, place) : Object.values(parts).join('');
    return andThen(joined, (item) => {
      const wrapped = wrap(item, pieces.properties.allWrap);
      const whole = substitutesUid ? wrapped.replaceAll('{elementUid}', toText(place.page.uid)) : wrapped;
      return allStdWrap(whole, place.context);
    });
  }

  function renderLinked(title: string, properties: Properties, place: Place): Awaitable<string> {
    return andThen(linkFor(properties, place), (link) =>
      andThen(getOuterWrap(place.context), (outerWrap) => finish({ title, properties, link, outerWrap }, place)),
    );
  }

  function render(place: Place): Awaitable<string> {
    return andThen(titleWrap(titleOf(place.page), place.context), (title) =>
      andThen(getProperties(place.context), (properties) => renderLinked(title, properties, place)),
    );
  }

  return { render, wrapItemAndSub: compile.property(conf, 'wrapItemAndSub') };
}

function linkFor(properties: Properties, { page, level, userFunc }: Place): Awaitable<Link | undefined> {
  if (toBool(properties.doNotLinkIt) && !userFunc) return undefined;
  return andThen(itemLink(page, level, properties), (link) => {
    if (properties.ATagTitle !== '') link?.attributes.set('title', properties.ATagTitle);
    return link;
  });
}

/** `stdWrap2` is given a bar, and its result is cut in two at the property's value. */
function compileOuterWrap(conf: Conf, compile: Compiler): Getter<readonly string[]> {
  if (!conf.hasChildren && !toBool(conf.value)) return () => NO_WRAP;
  const stdWrap = compile.textWrap(conf);
  return (context) => andThen(stdWrap('|', context), (around) => around.split(conf.value || '|'));
}

/** The pieces of an item in their order, under the names that an `IProcFunc` knows. */
function compileParts(conf: Conf): (pieces: Pieces, page: MenuPage) => Record<string, string> {
  const linkWrap = conf.text('linkWrap').split('|');
  const [outside, inside] = conf.flag('ATagBeforeWrap') ? [NO_WRAP, linkWrap] : [linkWrap, NO_WRAP];
  const [beforeWrap, afterWrap] = [conf.text('beforeWrap'), conf.text('afterWrap')];
  return ({ title, properties, link, outerWrap }, page) => {
    const shown = (text = ''): string => (toBool(properties.doNotShowLink) ? '' : text);
    const isLinked = link !== undefined && !isSpacer(page) && !toBool(properties.doNotLinkIt);
    return {
      before: wrap(properties.before, beforeWrap),
      stdWrap2_begin: outerWrap[0] ?? '',
      notATagBeforeWrap_begin: shown(outside[0]),
      ATag_begin: isLinked ? shown(link.openingTag(false)) : '',
      ATagBeforeWrap_begin: shown(inside[0]),
      title: shown(title),
      ATagBeforeWrap_end: shown(inside[1]),
      ATag_end: isLinked ? shown('</a>') : '',
      notATagBeforeWrap_end: shown(outside[1]),
      stdWrap2_end: outerWrap[1] ?? '',
      after: wrap(properties.after, afterWrap),
    };
  };
}

function viaUserFunc(
  parts: Record<string, string>,
  { title, link }: Pieces,
  conf: Conf,
  place: Place,
): Awaitable<string> {
  const { page, index, context, userFunc } = place;
  const { uid, pid, mount_pid } = page;
  const item = {
    key: index,
    val: conf.toData(),
    title,
    uid,
    pid,
    mount_pid,
    spacer: isSpacer(page),
    linkHREF: link,
    parts,
  };
  return andThen(userFunc?.(item, context), (result) => {
    const changed = isArray(result) ? itemOf(result, 'parts') : undefined;
    return valuesOf(isArray(changed) ? changed : parts)
      .map(toText)
      .join('');
  });
}
