import { splitList } from '../../php/strings.js';
import type { Context } from '../../render/context.js';
import { attributeText } from '../../render/document/markup.js';
import type { Extension, UserFunc } from '../../render/extension.js';
import { isExternalUrl, resourceUrl } from '../../render/public-url.js';
import type { ConfData } from '../../typoscript/conf.js';

const TAGS = {
  css: (href: string) => `<link${attributeText({ rel: 'stylesheet', type: 'text/css', href })} />`,
  js: (src: string) => `<script${attributeText({ type: 'text/javascript', src })}></script>`,
};

/** Adds the files in `css` and `js` to the head. Each is linked at its own path, so relative URLs in it keep working. */
const includeFiles: UserFunc = (_content, conf, context) => {
  for (const [property, tagFor] of Object.entries(TAGS)) {
    for (const file of filesIn(conf, property)) {
      const url = exists(file, context) ? resourceUrl(file, context) : undefined;
      if (url) context.document.headerData.add(tagFor(url));
      else context.warn(`tx_gzip_pi1->main: ${file} is no public file`);
    }
  }
  return '';
};

/** A property may hold a list with commas, numbered values, or both. */
function filesIn(conf: ConfData, property: string): string[] {
  const lists = [conf[property], ...Object.values(conf[`${property}.`] ?? {})];
  return lists.flatMap((list) => (typeof list === 'string' ? splitList(list) : []));
}

function exists(reference: string, { project: { paths } }: Context): boolean {
  if (isExternalUrl(reference)) return true;
  const file = paths.resolve(reference);
  return file !== undefined && paths.exists(file);
}

/** The TypoScript side of the gzip extension. The asset route does the compressing. */
export const gzip: Extension = { userFuncs: { 'tx_gzip_pi1->main': includeFiles } };
