const UNRESERVED = /^[\w.~-]*$/;
const LONE_SURROGATE = /\p{Surrogate}/gu;
const ENCODED_BYTES = /(?:%[\da-f]{2})+/gi;
const ENCODED_ASCII = /^(?:%[0-7].)+$/;
const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** PHP's `rawurlencode`. */
export function rawUrlEncode(text: string): string {
  if (UNRESERVED.test(text)) return text;
  return encodeURIComponent(text.replace(LONE_SURROGATE, '\uFFFD')).replace(/[!'()*]/g, percentEncode);
}

/** `rawurlencode` for each segment of a path, so that its slashes stay. */
export function encodePath(path: string): string {
  return path.split('/').map(rawUrlEncode).join('/');
}

/** PHP's `urlencode`: a space becomes a plus. */
export function urlEncode(text: string): string {
  return rawUrlEncode(text).replaceAll('%20', '+').replaceAll('~', '%7E');
}

/** PHP's `rawurldecode`. Unlike `decodeURIComponent` it never throws: a broken sequence stays as it is. */
export function rawUrlDecode(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(ENCODED_BYTES, (run) => {
    if (ENCODED_ASCII.test(run)) return decodeURIComponent(run);
    const bytes = Uint8Array.from(run.slice(1).split('%'), (hex) => Number.parseInt(hex, 16));
    return utf8.decode(bytes);
  });
}

/** PHP's `urldecode`. */
export function urlDecode(text: string): string {
  return rawUrlDecode(text.replaceAll('+', ' '));
}

function percentEncode(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
}
