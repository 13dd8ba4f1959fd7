import { valuesOf } from '../../../php/arrays.js';
import { compare } from '../../../php/compare.js';
import { defineArrayHelper } from './required-array.js';

export const max = defineArrayHelper((array) => {
  const items = valuesOf(array);
  return items.reduce((most, item) => (compare(item, most) > 0 ? item : most), items[0]);
});
