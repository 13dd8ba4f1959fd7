import { toFloat, toInt } from '../php/casts.js';
import { clamp } from '../php/numbers.js';
import { explode } from '../php/strings.js';

export type Color = readonly [red: number, green: number, blue: number];

export const BLACK: Color = [0, 0, 0];
export const WHITE: Color = [255, 255, 255];

/** The sixteen colours of HTML 4. */
const NAMED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    aqua: '00ffff',
    black: '000000',
    blue: '0000ff',
    fuchsia: 'ff00ff',
    gray: '808080',
    green: '008000',
    lime: '00ff00',
    maroon: '800000',
    navy: '000080',
    olive: '808000',
    purple: '800080',
    red: 'ff0000',
    silver: 'c0c0c0',
    teal: '008080',
    white: 'ffffff',
    yellow: 'ffff00',
  }),
);

/** `#cc3300`, `204,51,0` or `red`, and after a colon what to add (`: +20`) or multiply by (`: *0.8`). Else black. */
export function parseColor(written: string): Color {
  const [base = '', change = ''] = explode(written, ':', 2).map((part) => part.trim());
  const factor = change.startsWith('*') ? toFloat(change.slice(1)) : 1;
  const [red = 0, green = 0, blue = 0] = channelsOf(base).map((value) =>
    clamp(Math.trunc(value * factor) + toInt(change), 0, 255),
  );
  return [red, green, blue];
}

function channelsOf(color: string): number[] {
  if (color.includes('#')) return hexChannels(color.replace(/[^\da-f]/gi, ''));
  if (color.includes(',')) return color.split(',').map((channel) => toInt(channel.replace(/\D/g, '')));
  return hexChannels(NAMED.get(color.toLowerCase()) ?? '');
}

function hexChannels(digits: string): number[] {
  return [0, 2, 4].map((start) => Number.parseInt(digits.slice(start, start + 2) || '0', 16));
}
