import { toInt } from '../../php/casts.js';
import { cut, splitIntegers, splitList, trim } from '../../php/strings.js';
import { joinMounts } from '../../records/pages/mount-points.js';
import { Doktype, type Page } from '../../records/pages/page.js';
import type { Pages } from '../../records/pages/pages.js';
import type { Context } from '../context.js';
import type { Rendering } from '../rendering.js';
import { localRootline } from '../typoscript/local-rootline.js';

type MountMap = Map<number, string>;

const DEEPEST_LEVEL = 20;

/** The `MP` that `config.MP_defaults` and `config.MP_mapRootPoints` give a page. */
export function mappedMount(uid: number, { config, rendering }: Context): string {
  if (!config.has('MP_defaults') && !config.has('MP_mapRootPoints')) return '';
  return rendering.use(mountMap).get(uid) ?? '';
}

function mountMap(rendering: Rendering): MountMap {
  const { config, route } = rendering;
  const { pages } = route.records;
  const map: MountMap = new Map();
  for (const entry of splitList(config.text('MP_defaults'), '|')) {
    const [uids, parameter] = cut(entry, ':');
    for (const uid of splitIntegers(uids)) map.set(uid, trim(parameter));
  }
  for (const name of splitList(config.text('MP_mapRootPoints').toLowerCase())) {
    const root = pages.tree.get(toInt(name === 'root' ? rendering.use(localRootline)[0]?.uid : name));
    if (root) mapBranches([root], '', { map, pages }, 0);
  }
  return map;
}

/** A page keeps the first way by which it is reached. */
function mapBranches(
  siblings: readonly Page[],
  outer: string,
  walk: { map: MountMap; pages: Pages },
  level: number,
): void {
  const { map, pages } = walk;
  const branches: [parentId: number, parameter: string][] = [];
  for (const page of siblings) {
    const mount = pages.mount(page);
    const inner = joinMounts(outer, mount?.parameter);
    const uid = mount?.overlay ? mount.mounted.uid : page.uid;
    if (page.doktype === Doktype.backendSection || (level > 0 && map.has(uid))) continue;
    map.set(uid, mount?.overlay ? inner : outer);
    branches.push([(mount?.mounted ?? page).uid, inner]);
  }
  if (level === DEEPEST_LEVEL) return;
  for (const [parentId, parameter] of branches) mapBranches(pages.tree.children(parentId), parameter, walk, level + 1);
}
