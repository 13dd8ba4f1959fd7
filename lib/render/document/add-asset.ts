import { merged } from '../../php/merged.js';
import type { Context } from '../context.js';
import type { CodeKind } from '../security/policy-use.js';
import type { DocumentAsset } from './document.js';

/**
 * Adds a style sheet or script to the document, as `f:asset.*` does. A repeated identifier keeps its place and its
 * attributes. A file and a text may have the same one.
 */
export function addAsset(kind: CodeKind, identifier: string, asset: DocumentAsset, { document }: Context): void {
  const assets = kind === 'style' ? document.styles : document.scripts;
  const key = `${asset.source === undefined ? 'text' : 'file'} ${identifier}`;
  const attributes = merged(assets.get(key)?.attributes ?? {}, asset.attributes ?? {});
  assets.set(key, merged(asset, { attributes }));
}
