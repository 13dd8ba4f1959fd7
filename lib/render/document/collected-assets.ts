import { merged } from '../../php/merged.js';
import type { Context } from '../context.js';
import { isExternalUrl, resourceUrl } from '../public-url.js';
import { allowFile, allowInlineCode, type CodeKind, type LinkedFile } from '../security/policy-use.js';
import { selfClosing } from './doctype.js';
import type { DocumentAsset } from './document.js';
import { integrityOf } from './integrity.js';
import { type Attributes, attributeText } from './markup.js';
import type { Slots } from './skeleton.js';
import { requireCompiled } from './uncompiled-styles.js';

/** The styles and scripts that templates asked for, by the place where each follows those of the PAGE object. */
export function collectedAssets(context: Context): Slots {
  const styles = [...context.document.styles.values()];
  const scripts = [...context.document.scripts.values()];
  const styleFile = (asset: DocumentAsset): string => {
    requireCompiled(asset.source ?? '', context);
    const attributes = merged(fileAttributes(asset, 'href', context), { rel: asset.attributes?.rel ?? 'stylesheet' });
    return `<link${attributeText(withNonce('style', asset, attributes, context))} ${selfClosing(context.config)}>`;
  };
  const scriptFile = (asset: DocumentAsset): string =>
    `<script${attributeText(withNonce('script', asset, fileAttributes(asset, 'src', context), context))}></script>`;
  return {
    CSS_LIBS: files(styles, true).map(styleFile).join('\n'),
    CSS_INCLUDE: files(styles, false).map(styleFile).join('\n'),
    CSS_INLINE: inline(styles, true, 'style', context),
    JS_INCLUDE: files(scripts, true).map(scriptFile).join('\n'),
    JS_INLINE: inline(scripts, true, 'script', context),
    JS_INCLUDE_FOOTER: files(scripts, false).map(scriptFile).join('\n') + inline(styles, false, 'style', context),
    JS_INLINE_FOOTER: inline(scripts, false, 'script', context),
  };
}

function files(assets: readonly DocumentAsset[], hasPriority: boolean): DocumentAsset[] {
  return assets.filter(({ source, priority = false }) => source !== undefined && priority === hasPriority);
}

function inline(assets: readonly DocumentAsset[], hasPriority: boolean, tag: CodeKind, context: Context): string {
  return assets
    .filter(({ source, priority = false }) => source === undefined && priority === hasPriority)
    .map((asset) => {
      const attributes = withNonce(tag, asset, filled(asset.attributes ?? {}), context);
      return `<${tag}${attributeText(attributes)}>${asset.content ?? ''}</${tag}>`;
    })
    .join('\n');
}

/** Lets the policy allow an asset that asks for that. */
function withNonce(kind: CodeKind, asset: DocumentAsset, attributes: Attributes, context: Context): Attributes {
  const { csp, source, content = '' } = asset;
  if (!csp) return attributes;
  const nonce =
    source === undefined
      ? allowInlineCode(kind, content, context)
      : allowFile(kind, { ...locationOf(source, context), integrity: attributes.integrity }, context);
  return nonce === undefined ? attributes : merged(attributes, { nonce });
}

function locationOf(source: string, { project: { paths } }: Context): LinkedFile {
  const reference = source.replace(/^URI:|[?#].*$/gs, '');
  if (isExternalUrl(reference)) return { externalUrl: reference };
  const path = paths.resolve(reference);
  return { path: path !== undefined && paths.isFile(path) ? path : undefined };
}

function fileAttributes(
  { source = '', attributes = {} }: DocumentAsset,
  urlAttribute: string,
  context: Context,
): Attributes {
  const url = resourceUrl(source, context);
  if (url === undefined) context.warn(`the asset ${source} is no public file`);
  const printed = merged(filled(attributes), { [urlAttribute]: url ?? source });
  if (attributes.integrity !== 'auto' || !context.project.typo3.has('automaticIntegrity')) return printed;
  const { paths } = context.project;
  const path = isExternalUrl(source) ? undefined : paths.resolve(source);
  return { ...printed, integrity: path && paths.exists(path) ? integrityOf(path, context) : undefined };
}

function filled(attributes: Attributes): Attributes {
  return Object.fromEntries(Object.entries(attributes).filter(([, value]) => value !== ''));
}
