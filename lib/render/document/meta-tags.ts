import { merged } from '../../php/merged.js';
import { attributeText } from './markup.js';
import { familyOf, META_FAMILIES, parentOf } from './meta-families.js';

export interface MetaTag {
  readonly name: string;
  readonly content: string;
  /** `name`, `property` or `http-equiv`. Well-known names bring their own. */
  readonly attribute?: string;
  /** Takes the place of earlier tags with this name. Without it, the first of a well-known name stays. */
  readonly replace?: boolean;
  /** Tags that belong to this one, such as `width` for `og:image:width`. */
  readonly details?: Readonly<Record<string, string>>;
}

export interface MetaEntry {
  readonly name: string;
  readonly attribute: string;
  readonly content: string;
  details: [name: string, content: string][];
}

/** The tags that remain once repeats and replacements are settled: family by family, each in the order it was set. */
export function settleMetaTags(tags: readonly MetaTag[]): MetaEntry[] {
  const entries = new Map<string, MetaEntry[]>();
  for (const tag of tags) add(entries, inLowerCase(tag));
  return [...entries.values()].flat().sort((left, right) => rankOf(left.name) - rankOf(right.name));
}

function inLowerCase(tag: MetaTag): MetaTag {
  const name = tag.name.toLowerCase();
  return name === tag.name ? tag : merged(tag, { name });
}

function rankOf(name: string): number {
  const family = familyOf(name);
  return family ? META_FAMILIES.indexOf(family) : META_FAMILIES.length;
}

export function renderMetaTags(tags: readonly MetaTag[], closing: string): string {
  const lines = settleMetaTags(tags).flatMap(({ name, attribute, content, details }) => {
    const pairs = [[name, content], ...details.map(([detail, value]) => [`${name}:${detail}`, value])];
    return pairs.map(([key, value]) => `<meta${attributeText({ [attribute]: key, content: value })}${closing}>`);
  });
  return lines.join('\n');
}

function add(entries: Map<string, MetaEntry[]>, tag: MetaTag): void {
  const parentName = parentOf(tag.name);
  const parent = parentName === undefined ? undefined : entries.get(parentName)?.at(-1);
  if (parent) {
    addDetail(parent, tag);
    return;
  }
  const rule = familyOf(tag.name)?.get(tag.name);
  const attribute = rule?.attribute ?? tag.attribute?.toLowerCase() ?? 'name';
  const details = Object.entries(tag.details ?? {}).filter(([name]) => !rule || rule.details?.includes(name));
  const entry = { name: tag.name, attribute, content: tag.content, details };
  // A replaced tag of a family moves to the end, while any other keeps its place.
  if (tag.replace && rule) entries.delete(tag.name);
  const earlier = (entries.get(tag.name) ?? []).filter((other) => !tag.replace || other.attribute !== attribute);
  if (earlier.length === 0 || !rule || rule.repeats) entries.set(tag.name, [...earlier, entry]);
}

function addDetail(parent: MetaEntry, tag: MetaTag): void {
  const detail = tag.name.slice(parent.name.length + 1);
  if (tag.replace) parent.details = parent.details.filter(([name]) => name !== detail);
  const isSet = parent.details.some(([name]) => name === detail);
  if (!isSet || tag.name === 'og:locale:alternate') parent.details.push([detail, tag.content]);
}
