import { escapeHtml } from '../../php/escape.js';
import { remembering } from '../../php/remembering.js';
import type { Context } from '../context.js';
import { selfClosing } from '../document/doctype.js';
import { withPrefix } from '../public-url.js';
import type { Image } from './image.js';

const MARKER = /###([A-Z\d_|-]*)###/i;

/** Text and marker names in turn. */
const partsOf = remembering((template: string): string[] => template.split(MARKER));

/** Replaces each `###NAME###`. A marker with no value vanishes. */
export function fillMarkers(template: string, markers: (name: string) => string | number | undefined): string {
  return partsOf(template).reduce((text, part, index) => text + (index % 2 === 0 ? part : (markers(part) ?? '')), '');
}

/** The markers that the element of a layout and each of its sources have. */
export function imageMarkers({ url, width, height }: Image, context: Context): Map<string, string | number> {
  return new Map<string, string | number>([
    ['SRC', escapeHtml(withPrefix(url, context))],
    ['WIDTH', width],
    ['HEIGHT', height],
    ['SELFCLOSINGTAGSLASH', selfClosing(context.config)],
  ]);
}
