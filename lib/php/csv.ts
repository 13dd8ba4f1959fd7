const ESCAPE = '\\';
const BLANKS = ' \t';

/**
 * The rows of a text as PHP's `fgetcsv` reads them. An enclosed cell may hold delimiters, line breaks and doubled
 * enclosures. A backslash stays in the cell, and keeps the character after it from closing it.
 */
export function parseCsv(text: string, delimiter = ',', enclosure = '"'): string[][] {
  const rows: string[][] = [];
  let at = 0;

  function readEnclosed(): string {
    let cell = '';
    for (at++; at < text.length; at++) {
      const character = text.charAt(at);
      if (character === enclosure && text[++at] !== enclosure) break;
      cell += character === ESCAPE && enclosure !== ESCAPE ? character + text.charAt(++at) : character;
    }
    return cell;
  }

  function readPlain(): string {
    const start = at;
    while (at < text.length && text[at] !== delimiter && text[at] !== '\n') at++;
    return text.slice(start, text[at] !== delimiter && text[at - 1] === '\r' ? at - 1 : at);
  }

  function readCell(): string {
    let start = at;
    while (start < text.length && text[start] !== delimiter && BLANKS.includes(text.charAt(start))) start++;
    if (text[start] !== enclosure) return readPlain();
    at = start;
    return readEnclosed() + readPlain();
  }

  while (at < text.length) {
    const row: string[] = [];
    do row.push(readCell());
    while (text[at++] === delimiter);
    rows.push(row);
  }
  return rows;
}
