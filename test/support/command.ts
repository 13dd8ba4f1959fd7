import { execFile } from 'node:child_process';
import path from 'node:path';

export const COMMAND = path.join(import.meta.dirname, '../../dist/cli/main.js');

/** Runs the built command. It does not block, so a server in this process can answer it. */
export function command(...parameters: string[]) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, [COMMAND, ...parameters], (error, stdout, stderr) =>
      resolve({ status: Number(error?.code ?? 0), stdout, stderr }),
    );
  });
}
