import { valuesOf } from '../../../php/arrays.js';
import { defineArrayHelper } from './required-array.js';

export const last = defineArrayHelper((array) => valuesOf(array).at(-1));
