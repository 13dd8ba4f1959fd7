import { type Awaitable, andThen, mapInOrder } from '../../async/awaitable.js';
import { merged } from '../../php/merged.js';
import type { Context } from '../context.js';
import type { Link } from '../links/link.js';
import { itemLink } from './item-link.js';
import { firstBranch, type MenuLevel } from './level.js';
import type { Menu } from './menu.js';
import { isSpacer, type MenuPage, titleOf } from './menu-page.js';
import { openLevel } from './open-level.js';

export type Flag = 0 | 1;

/** An item as templates get it. Nested processors add to it. */
export interface MenuItem extends Record<string, unknown> {
  data: MenuPage;
  title: string;
  link: string;
  target: string;
  active: Flag;
  current: Flag;
  spacer: Flag;
  hasSubpages?: Flag;
  children?: MenuItem[];
}

/** Caches the copy of each row that has `isSpacer` added. Like the rows, the copies are shared between requests. */
const rowsAsData = new WeakMap<MenuPage, MenuPage>();

function flag(value: boolean): Flag {
  return value ? 1 : 0;
}

/** A menu as data. Undefined where the current page lies above the entry level. */
export function menuItems(menu: Menu): Awaitable<MenuItem[] | undefined> {
  return andThen(openLevel(menu, firstBranch(menu)), (level) => level && itemsOf(level));
}

/** Since TYPO3 14 an empty menu sets no variable. */
export function setsVariable(items: readonly unknown[], { project }: Context): boolean {
  return items.length > 0 || !project.typo3.has('directMenuProcessors');
}

/** The flags that the state of an item in a language menu stands for. */
export function languageFlags({ ITEM_STATE: state }: MenuPage): Record<'active' | 'current' | 'available', Flag> {
  return {
    active: flag(state === 'ACT' || state === 'USERDEF2'),
    current: 0,
    available: flag(state === 'NO' || state === 'ACT'),
  };
}

function itemsOf(level: MenuLevel): Awaitable<MenuItem[]> {
  return mapInOrder(level.pages, (page) =>
    andThen(isSpacer(page) ? undefined : itemLink(page, level), (link) =>
      withChildren(itemFor(page, link, level), page, level),
    ),
  );
}

function itemFor(page: MenuPage, link: Link | undefined, level: MenuLevel): MenuItem {
  const item: MenuItem = {
    data: dataOf(page),
    title: titleOf(page),
    link: link?.url ?? '',
    target: link?.target ?? '',
    active: flag(level.isActive(page)),
    current: flag(level.isCurrent(page)),
    spacer: flag(isSpacer(page)),
    hasSubpages: flag(level.hasSubpages(page)),
  };
  return page.ITEM_STATE && !level.menu.context.project.typo3.has('directMenuProcessors')
    ? asInVersion13(item, level)
    : item;
}

/** Before TYPO3 14, an item that names its own state takes its flags from that alone. */
function asInVersion13({ hasSubpages: _, ...item }: MenuItem, { menu }: MenuLevel): MenuItem {
  const { data } = item;
  if (menu.conf.text('special') !== 'language') return { ...item, active: 0, current: 0, hasSubpages: 0 };
  return Object.assign(item, languageFlags(data), { languageUid: String(data._REQUESTED_OVERLAY_LANGUAGE) });
}

function withChildren(item: MenuItem, page: MenuPage, level: MenuLevel): Awaitable<MenuItem> {
  return andThen(openLevel(level.menu, level.branchBelow(page)), (below) => {
    if (!below || below.pages.length === 0) return item;
    return andThen(itemsOf(below), (children) => {
      item.children = children;
      return item;
    });
  });
}

function dataOf(page: MenuPage): MenuPage {
  if (page.isSpacer === isSpacer(page)) return page;
  const known = rowsAsData.get(page);
  if (known) return known;
  const data = merged(page, { isSpacer: isSpacer(page) });
  rowsAsData.set(page, data);
  return data;
}
