import { join } from 'node:path';
import { itemAtPath } from '../../php/arrays.js';
import { toText } from '../../php/casts.js';
import { type Dependencies, inDependencyOrder } from '../dependency-order.js';
import { classicPackages } from './classic.js';
import { composerPackages, type PackageSources } from './composer.js';
import { assumedManifest, frameworkNameOf, isFramework, type Manifest } from './manifest.js';
import { Packages } from './packages.js';

const CORE = 'typo3/cms-core';
const ALWAYS_THERE = ['core', 'frontend', 'fluid', 'extbase'];
const REFERENCE_VERSION = 14;
const MAJOR_VERSIONS = /(?<![\d.]|<\s?)\d+/g;
const BRANCH = /BRANCH = '(\d+)/;

/** The extensions of a project, however they were installed, and the major version of its TYPO3. */
export function findPackages(sources: PackageSources): { packages: Packages; version: number } {
  const byKey = new Map<string, Manifest>();
  const basic = ALWAYS_THERE.map((key) => assumedManifest(frameworkNameOf(key)));
  for (const manifest of [...composerPackages(sources), ...classicPackages(sources), ...basic]) {
    const rival = byKey.get(manifest.key);
    if (manifest.isExtension && (!rival || certaintyOf(manifest) > certaintyOf(rival))) {
      byKey.set(manifest.key, manifest);
    }
  }
  return { packages: new Packages(inLoadingOrder(byKey)), version: versionOf(byKey.get('core'), sources) };
}

/** The key of a package that is not held is a guess, so two may claim the same one. */
function certaintyOf(manifest: Manifest): number {
  return manifest.path === undefined ? Number(isFramework(manifest)) : 2;
}

function inLoadingOrder(byKey: ReadonlyMap<string, Manifest>): Manifest[] {
  const manifests = [...byKey.values()];
  const keyByName = new Map(manifests.map(({ composerName, key }) => [composerName, key]));
  const keysOf = (names: readonly string[]): string[] => names.flatMap((name) => keyByName.get(name) ?? []);
  const framework = manifests.filter(isFramework).map(({ key }) => key);
  const dependenciesOf = (manifest: Manifest): Dependencies => {
    const implied = isFramework(manifest) ? ['core'] : framework;
    const required = [...implied, ...keysOf(manifest.requires)].filter((key) => key !== manifest.key);
    return { required, optional: keysOf(manifest.suggests) };
  };
  return inDependencyOrder(byKey, dependenciesOf);
}

function versionOf(core: Manifest | undefined, { composer, disk }: PackageSources): number {
  const installed = core?.path && disk.readText(join(core.path, 'Classes/Information/Typo3Version.php'));
  const exact = BRANCH.exec(installed ?? '')?.[1] ?? /^v?(\d+)\./.exec(core?.version ?? '')?.[1];
  if (exact) return Number(exact);
  const allowed = toText(itemAtPath(composer, ['require', CORE])).match(MAJOR_VERSIONS);
  return allowed ? Math.max(...allowed.map(Number)) : REFERENCE_VERSION;
}
