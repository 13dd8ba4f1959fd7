import { describeProblem } from '../../lib/project/problems.js';
import { loadProject } from '../../lib/project/project.js';
import { silentLogger } from '../../lib/text/logger.js';
import { type Files, folderWith } from '../support/folder.js';

export const SITE = 'config/sites/main/config.yaml';

/** A project with one site and the package `acme/site`, whose key is `site`. */
export const BASIC: Files = {
  'composer.json': { require: { 'acme/site': '@dev', 'typo3/cms-core': '^14.3' } },
  'packages/site/composer.json': extension('acme/site', 'site'),
  [SITE]: 'rootPageId: 1\nbase: /',
};

export function extension(name: string, key: string, require: Record<string, string> = {}): object {
  return { name, type: 'typo3-cms-extension', require, extra: { 'typo3/cms': { 'extension-key': key } } };
}

export async function projectOf(files: Files, context = 'Production') {
  const root = folderWith(files);
  const project = await loadProject(root, { context, logger: silentLogger });
  return {
    ...project,
    keys: project.packages.list.map(({ key }) => key),
    reported: project.problems.list.map((problem) => describeProblem(problem).slice(root.length + 1)),
  };
}
