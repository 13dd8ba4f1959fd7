import { join } from 'node:path';
import { LAST_CHANGED } from '../../database/watching/bookkeeping.js';
import { isInside } from '../../files/inside.js';
import { OUR_VIEWS } from '../../files/own-folders.js';
import { FLUID_4, FLUID_5 } from '../../fluid/dialect.js';
import { Engine } from '../../fluid/engine.js';
import type { HelperDefinition, Helpers } from '../../fluid/helper.js';
import { cacheWarmup } from '../../fluid/helpers/flow/markers.js';
import { typo3Helpers } from '../../fluid/helpers/typo3/index.js';
import { strtotime } from '../../php/dates/strtotime.js';
import { ZonedDate } from '../../php/dates/zoned-date.js';
import { remembering } from '../../php/remembering.js';
import type { Project } from '../../project/project.js';
import { namesLastChanged } from '../../records/dependency-tracker.js';
import { Context } from '../context.js';
import { coreHelpers, helpers } from '../helpers/index.js';
import type { Service } from '../services.js';
import { collectionOfClass } from './collection-classes.js';
import { componentCollectionsOf, globalNamespacesOf } from './package-configuration.js';
import { readPublicUrl } from './public-url-member.js';
import { reportIfReplaced } from './replaced-helpers.js';

const TYPO3_HELPERS = 'TYPO3\\CMS\\Fluid\\ViewHelpers';
const CORE_HELPERS = 'TYPO3\\CMS\\Core\\ViewHelpers';

/** The Fluid engine of a site, with the helpers and components that TYPO3, the packages and the extensions bring. */
export const siteEngine: Service<Engine> = (services) => {
  const { project, registry, limits } = services;
  const isFluid4 = project.typo3.has('fluid4');
  const engine = new Engine({
    limits,
    dialect: isFluid4 ? FLUID_4 : FLUID_5,
    isFluid4Root: isFluid4 ? (root) => isReadByTypo3(root, project) : undefined,
    parseDate: (text) => parseDate(text, project.settings.timeZone),
    joinPieces,
    memberReaders: new Map([['publicUrl', readPublicUrl]]),
    observerOf: (text) => (namesLastChanged(text) ? dependOnLastChanged : undefined),
  });
  const { namespaces } = engine;
  namespaces.add(TYPO3_HELPERS, { ...typo3Helpers, ...helpers });
  if (isFluid4) namespaces.add(TYPO3_HELPERS, { 'cache.warmup': cacheWarmup });
  if (!project.typo3.has('cspArgument')) namespaces.add(TYPO3_HELPERS, assetHelpersWithoutCsp());
  namespaces.alias('f', TYPO3_HELPERS);
  namespaces.add(CORE_HELPERS, coreHelpers);
  namespaces.alias('core', CORE_HELPERS);
  for (const [prefix, namespace] of globalNamespacesOf(project)) namespaces.alias(prefix, namespace);
  for (const [namespace, collection] of componentCollectionsOf(project)) {
    namespaces.addComponents(namespace, collection);
  }
  namespaces.findComponents = remembering((name: string) => collectionOfClass(name, project));
  for (const [namespace, added] of registry.namespaces) namespaces.add(namespace, added);
  namespaces.beforeUse = (prefix, name, template) => {
    const { file } = template.source;
    const isOfSite = file === undefined || isReadByTypo3(file, project) || isInside(file, OUR_VIEWS);
    if (isOfSite) reportIfReplaced(prefix, name, template, services);
  };
  return engine;
};

/** Our stand-ins and the views of the app keep the file names of Fluid 5. */
function isReadByTypo3(folder: string, { root, packages, publicPath }: Project): boolean {
  const packageFolders = packages.list.flatMap(({ path }) => (path === root ? join(root, 'Resources') : (path ?? [])));
  return [publicPath, ...packageFolders].some((parent) => isInside(folder, parent));
}

/** There `csp` is an attribute like any other. */
function assetHelpersWithoutCsp(): Helpers {
  const changed = ['asset.css', 'asset.script'].map((name) => {
    const helper = helpers[name] as HelperDefinition;
    const { csp: _, ...others } = helper.arguments ?? {};
    return [name, { ...helper, arguments: others }];
  });
  return Object.fromEntries(changed);
}

function dependOnLastChanged(host: unknown): void {
  if (host instanceof Context) host.records.reads.dependencies.add(LAST_CHANGED);
}

function joinPieces(pieces: readonly string[], host: unknown): string {
  return host instanceof Context ? host.rendering.longTexts.join(pieces) : pieces.join('');
}

function parseDate(text: string, zone: string): Date | undefined {
  const seconds = strtotime(text || 'now', Math.floor(Date.now() / 1000), zone);
  return seconds === undefined ? undefined : new ZonedDate(seconds, zone);
}
