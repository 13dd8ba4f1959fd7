import { isArray, valuesOf } from '../../php/arrays.js';
import { toBool, toText } from '../../php/casts.js';
import { trim } from '../../php/strings.js';
import { Doktype, type Page } from '../../records/pages/page.js';

/** A page in a menu, with the keys by which special menus and user functions steer its item. */
export interface MenuPage extends Page {
  /** The one state that the item is in. */
  readonly ITEM_STATE?: string;
  /** Passes every filter. */
  readonly _SAFE?: boolean;
  /** Takes the place of the subpages. */
  readonly _SUB_MENU?: unknown;
  readonly _ADD_GETVARS?: string;
  readonly _REQUESTED_OVERLAY_LANGUAGE?: number;
  readonly _OVERRIDE_HREF?: string;
  readonly _OVERRIDE_TARGET?: string;
  /** The content element that the item leads to. */
  readonly sectionIndex_uid?: number;
}

export function isSpacer(page: MenuPage): boolean {
  return page.doktype === Doktype.spacer || page.ITEM_STATE === 'SPC' || toBool(page.isSpacer);
}

export function titleOf(page: MenuPage): string {
  const navigationTitle = toText(page.nav_title);
  return trim(navigationTitle) === '' ? toText(page.title) : navigationTitle;
}

/** What a user function gave, as a list of pages. */
export function asMenuPages(value: unknown): MenuPage[] {
  return isArray(value) ? (valuesOf(value).filter(isArray) as MenuPage[]) : [];
}
