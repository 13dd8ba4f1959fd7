export interface Section {
  readonly start: number;
  readonly end: number;
  readonly isGroup: boolean;
}

const NONE = 0;
const ALLOWED = Array.from({ length: 128 }, (_, code) => /[\w|>:=,.()*+^/% \t-\r-]/.test(String.fromCharCode(code)));

/**
 * Splits a text into brace groups and what lies between them. A group holds only the characters of Fluid's inline
 * syntax, quoted strings and other groups, which is why most braces of scripts and styles are not one.
 * `width` is the number of braces on each side: three in CDATA.
 */
export function* splitAtGroups(text: string, width: number): Generator<Section> {
  const opening = '{'.repeat(width);
  const first = text.indexOf(opening);
  const ends = first === -1 ? [] : groupEnds(text, width, first);
  let textStart = 0;
  for (let at = first; at !== -1; at = text.indexOf(opening, Math.max(at + 1, textStart))) {
    const end = endOfGroup(ends, at, width);
    if (end === NONE) continue;
    if (at > textStart) yield { start: textStart, end: at, isGroup: false };
    yield { start: at, end, isGroup: true };
    textStart = end;
  }
  if (textStart < text.length) yield { start: textStart, end: text.length, isGroup: false };
}

function endOfGroup(ends: ArrayLike<number>, start: number, width: number): number {
  const end = ends[start + width] ?? NONE;
  return end === start + 2 * width ? NONE : end;
}

/**
 * For each place, where a group that is open there would end. One pass from the right answers this for all places,
 * so unclosed braces and quotes cost no more than closed ones.
 */
function groupEnds(text: string, width: number, first: number): Int32Array {
  const [opening, closing] = ['{'.repeat(width), '}'.repeat(width)];
  const ends = new Int32Array(text.length + 1);
  // Where the group would end if a string in this kind of quotes were open.
  const endsAfterString = { '"': NONE, "'": NONE };
  for (let at = text.length - 1; at > first; at--) {
    const character = text.charAt(at);
    const following = ends[at + 1] ?? NONE;
    if (ALLOWED[text.charCodeAt(at)]) {
      ends[at] = following;
    } else if (character === '"' || character === "'") {
      const beyond = endsAfterString[character];
      ends[at] = beyond;
      endsAfterString[character] = text[at - 1] === '\\' && beyond !== NONE ? beyond : following;
    } else if (character === '}' && text.startsWith(closing, at)) {
      ends[at] = at + width;
    } else if (character === '{' && text.startsWith(opening, at)) {
      const innerEnd = endOfGroup(ends, at, width);
      if (innerEnd !== NONE) ends[at] = ends[innerEnd] ?? NONE;
    }
  }
  return ends;
}
