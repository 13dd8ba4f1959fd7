import { toBool, toText } from '../../php/casts.js';
import { trimEnd, trimStart } from '../../php/strings.js';
import { listOf, type Mapping, mappingOf } from '../mapping.js';
import { Uri } from './uri.js';

/** Whether the condition of a base variant holds. */
export type VariantTest = (condition: string) => boolean;

export function siteBase(site: Mapping, holds: VariantTest): Uri {
  const variant = listOf(site.baseVariants)
    .map(mappingOf)
    .find(({ condition }) => holds(toText(condition)));
  return parseBase(toText((variant ?? site).base));
}

/** A language's base counts from the site's, unless it names a host. */
export function languageBase(language: Mapping, site: Uri, holds: VariantTest): Uri {
  const own = toBool(language.base) ? siteBase(language, holds) : new Uri({});
  if (own.origin !== '') return own;
  return site.with({ path: `${trimEnd(site.path, '/')}/${trimStart(own.path, '/')}` });
}

/** Without any slash in front, `example.org` is a host and `blog` is a path. */
export function parseBase(base: string): Uri {
  if (base === '' || base.startsWith('/') || base.includes('//')) return Uri.parse(base);
  return Uri.parse(base.includes('.') ? `//${base}` : `/${base}`);
}
