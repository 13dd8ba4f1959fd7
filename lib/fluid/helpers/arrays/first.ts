import { valuesOf } from '../../../php/arrays.js';
import { defineArrayHelper } from './required-array.js';

export const first = defineArrayHelper((array) => valuesOf(array)[0]);
