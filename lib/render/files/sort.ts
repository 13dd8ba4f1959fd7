import { toText } from '../../php/casts.js';
import { compareNatural } from '../../php/natural-order.js';
import type { FileOrReference } from '../../records/files/file-reference.js';

const DESCENDING = /^desc(?:ending)?$/i;
const RANDOM = /^rand(?:om)?$/i;

/** Files in the natural order of a property. Without a property they stay as they are. */
export function sortFiles(files: FileOrReference[], property: string, direction: string): FileOrReference[] {
  if (property === '') return files;
  if (RANDOM.test(direction)) return shuffled(files);
  const sign = DESCENDING.test(direction) ? -1 : 1;
  return files.toSorted((left, right) => {
    const [one, other] = [left.property(property), right.property(property)];
    return one === undefined || other === undefined ? 0 : sign * compareNatural(toText(one), toText(other));
  });
}

function shuffled<T>(items: readonly T[]): T[] {
  const drawn = items.map((item) => ({ item, place: Math.random() }));
  return drawn.sort((left, right) => left.place - right.place).map(({ item }) => item);
}
