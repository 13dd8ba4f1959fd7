import { expect, test } from 'vitest';
import { steered } from '../../lib/render/menus/steered-pages.js';

test('a copy of a page serves again only for the same row and the same keys', () => {
  const made = new Map();
  const use = (create) => made.set(create, made.get(create) ?? create()).get(create);
  const context = { services: { use } };
  const page = { uid: 1, title: 'Home' };
  const copy = steered(page, { ITEM_STATE: 'ACT' }, context);

  expect(steered(page, { ITEM_STATE: 'ACT' }, context)).toBe(copy);
  expect(steered(page, { ITEM_STATE: 'NO' }, context)).toEqual({ ...page, ITEM_STATE: 'NO', isSpacer: false });
  expect(steered(page, { ITEM_STATE: 'ACT', _SAFE: true }, context)).toEqual({ ...copy, _SAFE: true });
  expect(steered({ ...page, title: 'Edited' }, { ITEM_STATE: 'ACT' }, context).title).toBe('Edited');
});
