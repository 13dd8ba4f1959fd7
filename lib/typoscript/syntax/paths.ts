import type { Path } from '../program.js';

const END_OF_PATH = /[ \t=<>{(]|:=/;
const UNESCAPED_DOT = /(?<!\\)\./;

/** The keys of a dotted path. A backslash keeps a dot inside a key. */
export function splitPath(path: string): Path {
  if (!path.includes('\\')) return path.split('.').filter((key) => key !== '');
  const keys = path.split(UNESCAPED_DOT).filter((key) => key !== '');
  return keys.map((key) => key.replaceAll('\\.', '.'));
}

export function joinPath(path: Path): string {
  return path.map((key) => key.replaceAll('.', '\\.')).join('.');
}

/** The path with which a text starts, and what follows it. The first character belongs to the path, whatever it is. */
export function leadingPath(text: string): [path: Path, rest: string] {
  const found = text.slice(1).search(END_OF_PATH);
  const end = found === -1 ? text.length : found + 1;
  return [splitPath(text.slice(0, end)), text.slice(end)];
}
