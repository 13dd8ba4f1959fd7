/** A scheme, unless what follows the colon is a port, as in `example.org:8080/a`. */
const SCHEME = /^[a-z\d+.-]+:(?!\d{1,5}(?:\/|$))/i;

export function hasScheme(url: string): boolean {
  return SCHEME.test(url);
}

/** The text before and after the first occurrence of a character. */
export function cut(text: string, character: string): [before: string, after: string] {
  const at = text.indexOf(character);
  return at === -1 ? [text, ''] : [text.slice(0, at), text.slice(at + 1)];
}
