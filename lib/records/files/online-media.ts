import { encodePath, rawUrlEncode } from '../../php/url-encoding.js';

/** The page of a video, by the extension of the file that holds its id. */
export const ONLINE_MEDIA: ReadonlyMap<string, (id: string) => string> = new Map([
  ['youtube', (id: string) => `https://www.youtube.com/watch?v=${rawUrlEncode(id)}`],
  ['vimeo', (id: string) => `https://vimeo.com/${encodePath(id)}`],
]);

/** A larger file cannot be a mere id, and is not read. */
export const MAXIMUM_ID_BYTES = 2048;
