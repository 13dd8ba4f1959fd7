import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { TestProject } from 'vitest/node';

/** Gives the tests a folder that lasts for the whole run. */
export default function setup(project: TestProject): () => void {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'express-fluid-run-'));
  project.provide('scratchFolder', folder);
  return () => fs.rmSync(folder, { recursive: true, force: true });
}
