import { sep } from 'node:path';

/** Whether a path is a folder or lies below it. Both must be absolute and normalised. Links are not followed. */
export function isInside(path: string, folder: string): boolean {
  if (!path.startsWith(folder)) return false;
  return path.length === folder.length || path[folder.length] === sep || folder.endsWith(sep);
}
