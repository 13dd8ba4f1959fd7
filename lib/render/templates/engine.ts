import { Engine } from '../../fluid/engine.js';
import { typo3Helpers } from '../../fluid/helpers/typo3/index.js';
import { strtotime } from '../../php/dates/strtotime.js';
import { Context } from '../context.js';
import { coreHelpers, helpers } from '../helpers/index.js';
import type { Service } from '../services.js';
import { componentCollectionsOf, globalNamespacesOf } from './package-configuration.js';

const TYPO3_HELPERS = 'TYPO3\\CMS\\Fluid\\ViewHelpers';
const CORE_HELPERS = 'TYPO3\\CMS\\Core\\ViewHelpers';

/** The Fluid engine of a site, with the helpers and components that TYPO3, the packages and the extensions bring. */
export const siteEngine: Service<Engine> = ({ project, registry, limits }) => {
  const engine = new Engine({ limits, parseDate: (text) => parseDate(text, project.settings.timeZone), joinPieces });
  const { namespaces } = engine;
  namespaces.add(TYPO3_HELPERS, { ...typo3Helpers, ...helpers });
  namespaces.alias('f', TYPO3_HELPERS);
  namespaces.add(CORE_HELPERS, coreHelpers);
  namespaces.alias('core', CORE_HELPERS);
  for (const [prefix, namespace] of globalNamespacesOf(project)) namespaces.alias(prefix, namespace);
  for (const [namespace, collection] of componentCollectionsOf(project)) {
    namespaces.addComponents(namespace, collection);
  }
  for (const extension of registry.extensions) {
    for (const [namespace, added] of Object.entries(extension.namespaces ?? {})) namespaces.add(namespace, added);
  }
  return engine;
};

function joinPieces(pieces: readonly string[], host: unknown): string {
  return host instanceof Context ? host.rendering.longTexts.join(pieces) : pieces.join('');
}

function parseDate(text: string, zone: string): Date | undefined {
  const seconds = strtotime(text || 'now', Math.floor(Date.now() / 1000), zone);
  return seconds === undefined ? undefined : new Date(seconds * 1000);
}
