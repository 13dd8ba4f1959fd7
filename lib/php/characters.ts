/** Text measured in characters, as PHP's `mb_` functions do. JavaScript counts an emoji as two. */

const SURROGATE = /[\uD800-\uDFFF]/;
const WORD = /\p{Cased}[\p{Cased}\p{Case_Ignorable}]*/gu;

export function characterCount(text: string): number {
  return SURROGATE.test(text) ? [...text].length : text.length;
}

/** `String.slice`, in characters. */
export function sliceCharacters(text: string, start: number, end?: number): string {
  return SURROGATE.test(text) ? [...text].slice(start, end).join('') : text.slice(start, end);
}

/** PHP's `mb_str_pad`. A `side` that is neither `left` nor `both` means right. */
export function padCharacters(text: string, length: number, filler: string, side: string): string {
  const missing = length - characterCount(text);
  if (missing <= 0 || filler === '') return text;
  const width = characterCount(filler);
  const fill = (count: number): string => filler.repeat(count / width) + sliceCharacters(filler, 0, count % width);
  if (side === 'left') return fill(missing) + text;
  const before = side === 'both' ? Math.floor(missing / 2) : 0;
  return fill(before) + text + fill(missing - before);
}

/** Changes the first character alone. */
export function changeFirst(text: string, change: (character: string) => string): string {
  const [first = ''] = text;
  return change(first) + text.slice(first.length);
}

/** PHP's `mb_convert_case` with `MB_CASE_TITLE`. */
export function titleCase(text: string): string {
  return text.replace(WORD, (word) => changeFirst(word.toLowerCase(), (first) => first.toUpperCase()));
}
