import { andThen } from '../../../async/awaitable.js';
import { isInteger, toBool, toInt } from '../../../php/casts.js';
import { merged } from '../../../php/merged.js';
import type { Menu } from '../menu.js';
import type { MenuPage } from '../menu-page.js';
import { levelIn } from '../trail.js';
import type { Special } from './special.js';

/** The pages on the way to the current one: a breadcrumb trail. */
export const rootline: Special = (conf, compile) => {
  const getRange = compile.property(conf, 'range');

  function pagesIn(range: string, { trail, pages }: Menu): MenuPage[] {
    const [from, to] = range.split('|');
    const first = levelIn(trail, toInt(from));
    const last = Math.max(levelIn(trail, isInteger(to) ? toInt(to) : -1), first);
    return trail.slice(first, last + 1).flatMap((step, index) => {
      const page = pages.get(step.page.uid);
      if (!page) return [];
      const target = toBool(page.target) ? page.target : conf.child('targets').text(String(first + index));
      return merged(page, { target, _MP_PARAM: step.mounts });
    });
  }

  return ({ menu }) =>
    andThen(getRange(menu.context), (range) => {
      const found = pagesIn(range, menu);
      return conf.flag('reverseOrder') ? found.reverse() : found;
    });
};
