import { remembering } from '../../php/remembering.js';

const MARKER = /###([A-Z\d_|-]*)###/i;

/** Text and marker names in turn. */
const partsOf = remembering((template: string): string[] => template.split(MARKER));

/** Replaces each `###NAME###`. A marker with no value vanishes. */
export function fillMarkers(template: string, markers: (name: string) => string | number | undefined): string {
  return partsOf(template).reduce((text, part, index) => text + (index % 2 === 0 ? part : (markers(part) ?? '')), '');
}
