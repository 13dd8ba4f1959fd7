import fs from 'node:fs';
import path from 'node:path';
import { inject, onTestFinished } from 'vitest';
import { temporaryFolder } from './folder.js';

interface Copy {
  readonly folder: string;
  readonly layers: readonly string[];
  /** What each file and folder was like when it had just been copied, by its path in the copy. */
  readonly states: Map<string, string>;
}

/** By their layers. Copying a site and removing it again would take a quarter of the time of a short test. */
const unusedCopies = new Map<string, Copy[]>();

/**
 * A new folder with these folders laid over each other, until the test ends. Then what the test has changed is undone,
 * and the files serve another test under another name.
 */
export function copyOfLayers(layers: readonly string[]): string {
  const unused = unusedCopies.get(String(layers)) ?? [];
  unusedCopies.set(String(layers), unused);
  const copy = unused.pop() ?? makeCopy(layers);
  const root = temporaryFolder();
  fs.rmdirSync(root);
  fs.renameSync(copy.folder, root);

  onTestFinished(() => {
    const changed = [...copy.states].filter(([name, state]) => stateOf(path.join(root, name)) !== state);
    if (changed.some(([, state]) => state.startsWith('folder'))) {
      fs.rmSync(root, { recursive: true, force: true });
      return;
    }
    fs.renameSync(root, copy.folder);
    removeAdditions('.', copy);
    for (const [name] of changed) restoreFile(name, copy);
    unused.push(copy);
  });
  return root;
}

function makeCopy(layers: readonly string[]): Copy {
  const folder = fs.mkdtempSync(path.join(inject('scratchFolder'), 'site-'));
  for (const layer of layers) fs.cpSync(layer, folder, { recursive: true });
  const names = ['.', ...fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })];
  return { folder, layers, states: new Map(names.map((name) => [name, stateOf(path.join(folder, name))])) };
}

/** A write, a change of permissions and a change of times all set a file's `ctime`. A folder's follows its entries. */
function stateOf(file: string): string {
  try {
    const stats = fs.lstatSync(file, { bigint: true });
    return stats.isDirectory() ? `folder ${stats.mode} ${stats.gid}` : `file ${stats.ctimeNs} ${stats.size}`;
  } catch {
    return 'gone';
  }
}

function removeAdditions(folder: string, copy: Copy): void {
  for (const entry of fs.readdirSync(path.join(copy.folder, folder), { withFileTypes: true })) {
    const name = path.join(folder, entry.name);
    if (!copy.states.has(name)) fs.rmSync(path.join(copy.folder, name), { recursive: true, force: true });
    else if (entry.isDirectory()) removeAdditions(name, copy);
  }
}

function restoreFile(name: string, { folder, layers, states }: Copy): void {
  const file = path.join(folder, name);
  const source = layers.map((layer) => path.join(layer, name)).findLast((candidate) => fs.existsSync(candidate));
  fs.rmSync(file, { recursive: true, force: true });
  fs.copyFileSync(source, file);
  states.set(name, stateOf(file));
}
