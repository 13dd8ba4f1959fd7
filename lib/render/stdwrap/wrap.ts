import { trim } from '../../php/strings.js';

/** Puts content between the two halves of a wrap such as `<b>|</b>`. */
export function wrap(content: string, around: string, separator = '|'): string {
  const [before = '', after = ''] = around.split(separator);
  return trim(before) + content + trim(after);
}
