import { trim, trimEnd, trimStart } from '../../../php/strings.js';
import { FluidError } from '../../error.js';
import { defineHelper } from '../../helper.js';

const SIDES = new Map([
  ['both', trim],
  ['left', trimStart],
  ['start', trimStart],
  ['right', trimEnd],
  ['end', trimEnd],
]);
const RANGE = /([ -~])\.\.([ -~])/g;

export const trimHelper = defineHelper({
  arguments: {
    value: { type: 'string', default: '' },
    characters: { type: 'string' },
    side: { type: 'string', default: 'both' },
  },
  contentArgument: 'value',
  render({ value, characters, side }) {
    const trimSide = SIDES.get(side);
    if (trimSide) return trimSide(value, characters?.replace(RANGE, spellOut));
    throw new FluidError(`The side "${side}" is none of ${[...SIDES.keys()].join(', ')}.`, { code: 'argument' });
  },
});

/** PHP reads `a..z` as all the characters between the two. */
function spellOut(range: string, first: string, last: string): string {
  const [from, to] = [first.charCodeAt(0), last.charCodeAt(0)];
  return from > to ? range : String.fromCharCode(...Array.from({ length: to - from + 1 }, (_, step) => from + step));
}
