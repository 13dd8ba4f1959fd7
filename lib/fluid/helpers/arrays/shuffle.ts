import { valuesOf } from '../../../php/arrays.js';
import { defineArrayHelper } from './required-array.js';

export const shuffle = defineArrayHelper((array) => {
  const items = [...valuesOf(array)];
  for (let last = items.length - 1; last > 0; last--) {
    const other = Math.floor(Math.random() * (last + 1));
    [items[last], items[other]] = [items[other], items[last]];
  }
  return items;
});
