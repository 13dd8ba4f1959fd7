import { changeFirst, titleCase } from '../../../php/characters.js';
import { rememberingShort } from '../../../php/remembering.js';
import { FluidError } from '../../error.js';
import { defineHelper } from '../../helper.js';

const lower = (text: string): string => text.toLowerCase();
const upper = (text: string): string => text.toUpperCase();

const MODES = new Map<string, (text: string) => string>([
  ['upper', upper],
  ['lower', lower],
  ['capital', (text) => changeFirst(text, upper)],
  ['uncapital', (text) => changeFirst(text, lower)],
  ['capitalWords', rememberingShort(titleCase)],
]);

export const letterCase = defineHelper({
  arguments: { value: { type: 'string', default: '' }, mode: { type: 'string', default: 'upper' } },
  contentArgument: 'value',
  render({ value, mode }) {
    const change = MODES.get(mode);
    if (change) return change(value);
    throw new FluidError(`The mode "${mode}" is none of ${[...MODES.keys()].join(', ')}.`, { code: 'argument' });
  },
});
