import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { describeProblem } from '../../lib/project/problems.js';
import { loadProject } from '../../lib/project/project.js';

export type Files = Record<string, string | Buffer | object>;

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

/** A folder with these files until the test ends. An object is written as JSON, which is YAML too. */
export function writeProject(files: Files): string {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'express-fluid-'));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content));
  }
  return root;
}

export async function projectOf(files: Files, context = 'Production') {
  const root = writeProject(files);
  const project = await loadProject(root, { context, logger: { error() {}, warn() {}, info() {}, debug() {} } });
  return {
    ...project,
    keys: project.packages.list.map(({ key }) => key),
    reported: project.problems.list.map((problem) => describeProblem(problem).slice(root.length + 1)),
  };
}
