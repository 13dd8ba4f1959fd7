import { isInteger, toBool } from '../../php/casts.js';
import { calc } from './calc.js';

/** The item of a list at a position such as `2`, `last - 1` or `rand`. A separator that is a number is a character code. */
export function listNum(list: string, position: string, splitChar = ','): string {
  const separator = toBool(splitChar) ? splitChar : ',';
  const items = list.split(isInteger(separator) ? String.fromCharCode(Number(separator)) : separator);
  if (position === 'rand') return items[Math.floor(Math.random() * items.length)] ?? '';
  return items[calc(position.replace(/last/gi, String(items.length - 1)))] ?? '';
}
