import { lookup as mimeTypeOf } from 'mime-types';
import { merged } from '../../php/merged.js';
import { trim } from '../../php/strings.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Compiler, Getter } from '../compiler.js';
import type { Context } from '../context.js';
import { isExternalUrl, resourceUrlPath, withPrefix } from '../public-url.js';
import { doctypeOf, selfClosing, xmlPrologue } from './doctype.js';
import { renderFrameset } from './frameset.js';
import { HEAD_LINKS } from './head-links.js';
import { type IncludedFile, locate } from './included-files.js';
import { attributeText } from './markup.js';
import { compileBodyTag, compileHtmlTag } from './opening-tags.js';
import { compilePageMeta } from './page-meta.js';
import { compilePageScripts } from './page-scripts.js';
import { compilePageStyles } from './page-styles.js';

/** Adds to the document all that a PAGE object and `config` put around the body. It runs after the body. */
export function compileHead(page: Conf, config: Conf, compile: Compiler): Getter<void> {
  const fixed = {
    XMLPROLOG_DOCTYPE: `${xmlPrologue(config)}\n${doctypeOf(config).declaration}`,
    TRAILING_SLASH_FOR_SELF_CLOSING_TAG: selfClosing(config),
    INLINECOMMENT: headerComment(config),
  };
  const htmlTag = compileHtmlTag(config, compile);
  const headTag = compile.textWrap(page.child('headTag'));
  const styles = compilePageStyles(page, config, compile);
  const headerData = compile.objects(page.child('headerData'));
  const footerData = compile.objects(page.child('footerData'));
  const addMetaTags = compilePageMeta(page.child('meta'), compile);
  const scripts = compilePageScripts(page, config, compile);
  const bodyTag = compileBodyTag(page, config, compile);
  const frameSet = page.child('frameSet');

  return async (context) => {
    const { document } = context;
    document.slots = merged(fixed, {
      HTMLTAG: await htmlTag(context),
      HEADTAG: await headTag(page.text('headTag', '<head>'), context),
      SHORTCUT: await shortcutIcon(page.child('shortcutIcon'), context),
      ...(await styles(context)),
    });
    if (page.has('headerData')) document.headerData.add(await headerData(context));
    if (page.has('footerData')) document.footerData.add(await footerData(context));
    document.headerData.add(HEAD_LINKS);
    for (const hook of context.services.registry.hooks('beforeHead')) await hook(context);
    await addMetaTags(context);
    const frames = frameSet.hasChildren ? renderFrameset(frameSet, compile, context) : '';
    Object.assign(document.slots, await scripts(context), { BODY: frames + (await bodyTag(context)) });
  };
}

function headerComment(config: Conf): string {
  const comment = trim(config.text('headerComment'));
  return comment && `<!-- \n\t${comment.replaceAll('\n', '\n\t')}\n-->`;
}

/** Unlike a style sheet, an icon that a package lacks is not linked. */
async function shortcutIcon(conf: Conf, context: Context): Promise<string> {
  const icon = conf.value ? await locate(conf, context) : undefined;
  const href = icon && iconUrl(icon, context);
  if (!href) return '';
  const type = (icon.path && mimeTypeOf(icon.path)) || undefined;
  return `<link${attributeText({ rel: 'icon', href, type })}${selfClosing(context.config)}>`;
}

/** Up to TYPO3 13 the icon must be a local file, and its address has no version. */
function iconUrl({ conf: { value = '' }, url, path }: IncludedFile, context: Context): string | undefined {
  const isAddress = isExternalUrl(value) || value.startsWith('URI:');
  if (context.project.typo3.has('systemResources')) return path !== undefined || isAddress ? url : undefined;
  const publicPath = path && resourceUrlPath(value, context, false);
  return publicPath && withPrefix(publicPath, context);
}
