import { valuesOf } from '../../../php/arrays.js';
import { compare } from '../../../php/compare.js';
import { defineArrayHelper } from './required-array.js';

export const min = defineArrayHelper((array) => {
  const items = valuesOf(array);
  return items.reduce((least, item) => (compare(item, least) < 0 ? item : least), items[0]);
});
