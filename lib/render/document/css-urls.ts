import { posix } from 'node:path';
import type { Context } from '../context.js';
import { resourceUrl } from '../public-url.js';

const URL_FUNCTION = /url\(\s*(?:"([^"\n]*)"|'([^'\n]*)'|([^"'()\s]+))\s*\)/gi;
const IMPORT = /@import\s*(?:"([^"\n]*)"|'([^'\n]*)')/gi;
const NOT_RELATIVE = /^(?:[/#]|$)|:/;

/** A style sheet's text with its relative addresses made to work from anywhere, for inlining or joining it. */
export function withPublicUrls(css: string, reference: string, context: Context): string {
  const relocate = (...forms: (string | undefined)[]): string | undefined => {
    const address = forms.find((form) => form !== undefined) ?? '';
    if (NOT_RELATIVE.test(address)) return undefined;
    const [, path = '', query = '', fragment = ''] = /^([^?#]*)(?:\?([^#]*))?(#.*)?$/s.exec(address) ?? [];
    const url = resourceUrl(posix.join(posix.dirname(reference), path), context);
    if (url === undefined) return undefined;
    return query === '' ? url + fragment : `${url}${url.includes('?') ? '&' : '?'}${query}${fragment}`;
  };
  return css
    .replace(URL_FUNCTION, (written, double, single, bare) => {
      const url = relocate(double, single, bare);
      return url === undefined ? written : `url('${url}')`;
    })
    .replace(IMPORT, (written, double, single) => {
      const url = relocate(double, single);
      return url === undefined ? written : `@import "${url}"`;
    });
}
