import fs from 'node:fs';
import path from 'node:path';
import { inject, onTestFinished } from 'vitest';
import { temporaryFolder } from './folder.js';

interface Copy {
  readonly folder: string;
  /** What each file and folder was like when it had just been copied, by its path in the copy. */
  readonly states: ReadonlyMap<string, string>;
}

/** By their layers. Copying a site and removing it again would take a quarter of the time of a short test. */
const unusedCopies = new Map<string, Copy[]>();

/**
 * A new folder with these folders laid over each other, until the test ends. If the test has only added files, they are
 * removed, and the rest serves another test under another name.
 */
export function copyOfLayers(layers: readonly string[]): string {
  const unused = unusedCopies.get(String(layers)) ?? [];
  unusedCopies.set(String(layers), unused);
  const copy = unused.pop() ?? makeCopy(layers);
  const root = temporaryFolder();
  fs.rmdirSync(root);
  fs.renameSync(copy.folder, root);

  onTestFinished(() => {
    if (isUnchanged(root, copy)) {
      removeAdditions(root, '.', copy);
      fs.renameSync(root, copy.folder);
      unused.push(copy);
    } else {
      fs.rmSync(root, { recursive: true, force: true });
    }
  });
  return root;
}

function makeCopy(layers: readonly string[]): Copy {
  const folder = fs.mkdtempSync(path.join(inject('scratchFolder'), 'site-'));
  for (const layer of layers) fs.cpSync(layer, folder, { recursive: true });
  const names = ['.', ...fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })];
  return { folder, states: new Map(names.map((name) => [name, stateOf(path.join(folder, name))])) };
}

/** A write, a change of permissions and a change of times all set a file's `ctime`. A folder's follows its entries. */
function stateOf(file: string): string {
  try {
    const stats = fs.lstatSync(file, { bigint: true });
    return stats.isDirectory() ? `${stats.mode} ${stats.gid}` : `${stats.ctimeNs} ${stats.size}`;
  } catch {
    return 'gone';
  }
}

function isUnchanged(root: string, { states }: Copy): boolean {
  return [...states].every(([name, state]) => stateOf(path.join(root, name)) === state);
}

function removeAdditions(root: string, folder: string, copy: Copy): void {
  for (const entry of fs.readdirSync(path.join(root, folder), { withFileTypes: true })) {
    const name = path.join(folder, entry.name);
    if (!copy.states.has(name)) fs.rmSync(path.join(root, name), { recursive: true, force: true });
    else if (entry.isDirectory()) removeAdditions(root, name, copy);
  }
}
