import { mapInOrder } from '../../async/awaitable.js';
import type { Context } from '../context.js';
import { withPublicUrls } from './css-urls.js';
import { generatedFileUrl } from './generated-files.js';
import { type IncludedFile, textOf } from './included-files.js';

/** What must stay as it is written (strings, escapes, bare addresses), or else a comment, or else white space. */
const CSS_TOKEN =
  /("(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|\\(?:[\da-f]{1,6}\s?|.)|url\([^"'()]*\))|(\/\*.*?(?:\*\/|$))|\s+/gis;
const NEEDS_NO_SPACE_AFTER = '{};,:(';
const NEEDS_NO_SPACE_BEFORE = '{};,)';
/** A file with one of these is left alone. A hash would no longer fit. */
const HINDRANCES = ['disableCompression', 'inline', 'integrity'];

/** `config.compressCss`: each local style sheet is replaced by a generated copy that is smaller. */
export async function compressed(files: IncludedFile[], context: Context): Promise<IncludedFile[]> {
  return mapInOrder(files, async (file) => {
    if (!isCompressible(file, context)) return file;
    const url = await generatedFileUrl(movableCss(file, context), 'css', context);
    return url === undefined ? file : { ...file, url };
  });
}

/** The text of a style sheet for a generated file. */
export function movableCss(file: IncludedFile, context: Context): string {
  const css = withPublicUrls(textOf(file, context), file.conf.value ?? '', context);
  return isCompressible(file, context) ? minifiedCss(css) : css;
}

function isCompressible({ conf, path }: IncludedFile, { config }: Context): boolean {
  return config.flag('compressCss') && path !== undefined && !HINDRANCES.some((key) => conf.flag(key));
}

/** Without comments, and without the white space that has no meaning. */
function minifiedCss(css: string): string {
  const bare = css.replace(CSS_TOKEN, (token, _kept, comment) => (comment ? '' : token)).trim();
  return bare.replace(CSS_TOKEN, (token: string, kept: string | undefined, _comment, at: number) => {
    if (kept) return token;
    const [before, after] = [bare.charAt(at - 1), bare.charAt(at + token.length)];
    return NEEDS_NO_SPACE_AFTER.includes(before) || NEEDS_NO_SPACE_BEFORE.includes(after) ? '' : ' ';
  });
}
