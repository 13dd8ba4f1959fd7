import { randomUUID } from 'node:crypto';
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** Readers see the whole file or none, since it gets its name only when it is complete. */
export async function writeAtomically(path: string, content: Buffer | string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const draft = draftOf(path);
  try {
    await writeFile(draft, content);
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw naming(path, draft, error);
  }
}

export function writeAtomicallySync(path: string, content: string): void {
  mkdirSync(dirname(path), { recursive: true });
  const draft = draftOf(path);
  try {
    writeFileSync(draft, content);
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw naming(path, draft, error);
  }
}

function draftOf(path: string): string {
  return join(dirname(path), `.${randomUUID()}.tmp`);
}

/** The random name of a draft tells nobody anything, and would make each warning a new one. */
function naming(path: string, draft: string, error: unknown): unknown {
  if (error instanceof Error) error.message = error.message.replace(draft, () => path);
  return error;
}
