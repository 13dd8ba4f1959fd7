import { BoundedMap, PATIENT } from '../../php/bounded-map.js';
import { merged } from '../../php/merged.js';
import type { Page } from '../../records/pages/page.js';
import type { Context } from '../context.js';
import { isSpacer, type MenuPage } from './menu-page.js';

const REMEMBERED_PAGES = 500;
const COPIES_OF_A_PAGE = 20;

type MenuItemOverrides = Readonly<Record<string, unknown>>;

const copies = (): BoundedMap<Page, { overrides: MenuItemOverrides; copy: MenuPage }[]> =>
  new BoundedMap(REMEMBERED_PAGES, PATIENT);

/** A copy of a page with keys such as `ITEM_STATE` added. Copies are cached, since a row has many columns. */
export function withOverrides(page: Page, overrides: MenuItemOverrides, { services }: Context): MenuPage {
  const byPage = services.use(copies);
  if (!byPage.admits(page)) return copyOf(page, overrides);
  const known = byPage.obtain(page, () => []);
  const found = known.find((entry) => isSame(entry.overrides, overrides));
  if (found) return found.copy;
  const copy = copyOf(page, overrides);
  if (known.length < COPIES_OF_A_PAGE) known.push({ overrides, copy });
  return copy;
}

/** The copy also gets `isSpacer`, so that it can serve as the `data` of its item. */
function copyOf(page: Page, overrides: MenuItemOverrides): MenuPage {
  return merged(page, merged(overrides, { isSpacer: isSpacer(page) }));
}

function isSame(left: MenuItemOverrides, right: MenuItemOverrides): boolean {
  const keys = Object.keys(left);
  return keys.length === Object.keys(right).length && keys.every((key) => left[key] === right[key]);
}
