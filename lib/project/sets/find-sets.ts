import { join } from 'node:path';
import { inDependencyOrder, reachableFrom } from '../dependency-order.js';
import { isFramework } from '../packages/manifest.js';
import type { Package, Packages } from '../packages/packages.js';
import { ProjectError } from '../problems.js';
import type { YamlSources } from '../yaml/load.js';
import { readSet } from './read-set.js';
import type { SiteSet } from './site-set.js';

const CORE_SETS = ['typo3/email'];

export interface SetSources extends YamlSources {
  readonly packages: Packages;
}

type Sets = ReadonlyMap<string, SiteSet>;

/** The sets of all packages by name, in the order in which they load. */
export function findSets(sources: SetSources, added: readonly SiteSet[]): Sets {
  const own = sources.packages.list.flatMap((owner) => setsOf(owner, sources));
  const sets = new Map([...added, ...own].map((set) => [set.name, set]));
  const ordered = inDependencyOrder(sets, (set) => ({
    required: set.dependencies,
    optional: set.optionalDependencies,
  }));
  return new Map(ordered.map((set) => [set.name, set]));
}

/** The named sets with all that they depend on, in loading order. Throws if one is unknown. */
export function setsFor(names: readonly string[], sets: Sets, file: string, sources: SetSources): SiteSet[] {
  const required = (name: string): readonly string[] => sets.get(name)?.dependencies ?? [];
  const optional = (name: string): readonly string[] => sets.get(name)?.optionalDependencies ?? [];
  const used = reachableFrom(names, (name) => [
    ...required(name),
    ...optional(name).filter((other) => sets.has(other)),
  ]);
  for (const name of used) {
    if (!sets.has(name)) reportMissing(name, file, sources);
    if (reachableFrom(required(name), required).has(name)) {
      throw new ProjectError({ file, message: `the set "${name}" depends on itself` });
    }
  }
  return [...sets.values()].filter(({ name }) => used.has(name));
}

function setsOf({ key }: Package, sources: SetSources): SiteSet[] {
  const { paths, problems } = sources;
  const reference = `EXT:${key}/Configuration/Sets`;
  const parent = paths.resolve(reference) ?? '';
  const names = paths.list(parent).filter((name) => paths.isFile(join(parent, name, 'config.yaml')));
  return names.flatMap((name) => {
    try {
      return readSet(join(parent, name), `${reference}/${name}/`, sources);
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      problems.add(error.problem);
      return [];
    }
  });
}

function reportMissing(name: string, file: string, { packages, problems }: SetSources): void {
  if (!packages.list.some((owner) => owner.path === undefined && mayOwn(owner, name))) {
    throw new ProjectError({ file, message: `no package that the project requires has the set "${name}"` });
  }
  const message = `the set "${name}" loads empty, since the project does not hold its package`;
  problems.add({ kind: 'empty-set', file, message });
}

/** Which sets a package has can only be guessed when it is not there: they are named after it, or its vendor. */
function mayOwn(owner: Package, setName: string): boolean {
  const [vendor, name] = setName.replaceAll('-', '_').split('/');
  if (isFramework(owner)) return vendor === 'typo3' && (name === owner.key || CORE_SETS.includes(setName));
  return vendor === owner.key || owner.composerName.replaceAll('-', '_').startsWith(`${vendor}/`);
}
