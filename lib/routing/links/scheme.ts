/** A scheme, unless what follows the colon is a port, as in `example.org:8080/a`. */
const SCHEME = /^[a-z\d+.-]+:(?!\d{1,5}(?:\/|$))/i;
const SCRIPT_SCHEME = /^(?:javascript|data)(?::|$)/i;
const IGNORED_BY_BROWSERS = /[\s\p{Cc}]/gu;

export function hasScheme(url: string): boolean {
  return SCHEME.test(url);
}

/** Whether following the address would run a script. */
export function isUnsafeUrl(url: string): boolean {
  return url.includes(':') && !url.startsWith('t3:') && SCRIPT_SCHEME.test(url.replace(IGNORED_BY_BROWSERS, ''));
}
