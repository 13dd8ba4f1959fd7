import { BoundedMap, PATIENT } from '../../php/bounded-map.js';
import type { Page } from '../../records/pages/page.js';
import type { TimeBound } from '../../records/visibility.js';
import type { Rendering } from '../rendering.js';
import type { Service } from '../services.js';
import { isAbsolute, type LinkJob } from './options.js';
import type { PageTarget } from './page-target.js';

const REMEMBERED_PAGES = 12_000;
const LINKS_PER_PAGE = 8;

/** Where a link to a page leads, and its URL. */
export interface LinkedAddress {
  readonly target: PageTarget;
  readonly url: string;
}

/** All that decides on the address of a page. */
interface LinkKind {
  readonly audience: string;
  readonly language: string | number | undefined;
  readonly ignoresGroups: boolean;
  /** Undefined for a relative link. */
  readonly scheme: string | undefined;
}

interface KnownLink {
  readonly kind: LinkKind;
  readonly named: Page;
  /** Its value is undefined for a link that has to be built each time. */
  readonly address: TimeBound<LinkedAddress | undefined>;
}

/** By the uid of the page, the latest first. */
const knownLinks: Service<BoundedMap<number, KnownLink[]>> = () => new BoundedMap(REMEMBERED_PAGES, PATIENT);
const noLinks = (): KnownLink[] => [];

/**
 * The address of a link without parameters or a fragment. It depends on the page tree alone, so all pages share it
 * until the tree changes, or a page on the way starts or ends.
 * @param find Works the address out, or gives undefined if it depends on more than that.
 */
export function plainAddress(
  named: Page,
  ignoresGroups: boolean,
  job: LinkJob,
  find: () => LinkedAddress | undefined,
): LinkedAddress | undefined {
  const { options, context } = job;
  const { visibility } = context.records;
  const audience = context.rendering.use(audienceOf);
  if (audience === undefined) return undefined;

  const scheme = isAbsolute(job) ? (options.scheme ?? '') : undefined;
  const kind = { audience, language: options.language, ignoresGroups, scheme };
  const links = context.services.use(knownLinks).obtain(named.uid, noLinks);
  const known = links.find((link) => link.named === named && isSameKind(link.kind, kind));
  if (known && visibility.adopt(known.address)) return known.address.value;

  const address = visibility.bind(find);
  if (links.unshift({ kind, named, address }) > LINKS_PER_PAGE) links.pop();
  return address.value;
}

/** Names the requests that get the same links. Undefined where links depend on the way through mount points. */
function audienceOf({ config, request, route }: Rendering): string | undefined {
  const { site, language, records, mountPoint } = route;
  if (mountPoint !== '' || config.has('MP_defaults') || config.has('MP_mapRootPoints')) return undefined;
  const { pages, visibility } = records;
  return [pages.tree.version, site.identifier, language.languageId, visibility.groups, request.mountPath].join(' ');
}

function isSameKind(left: LinkKind, right: LinkKind): boolean {
  return (
    left.language === right.language &&
    left.ignoresGroups === right.ignoresGroups &&
    left.scheme === right.scheme &&
    left.audience === right.audience
  );
}
