import fs from 'node:fs';
import path from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** The system's Chromium: the one in TEST_CHROMIUM, or else the first on the PATH. */
export const CHROMIUM =
  process.env.TEST_CHROMIUM ??
  (process.env.PATH ?? '')
    .split(path.delimiter)
    .flatMap((folder) => NAMES.map((name) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));

if (!CHROMIUM) console.warn('Browser tests are skipped: put chromium on the PATH, or set TEST_CHROMIUM.');

/** A browser that can reach this machine alone. */
export function launchChromium(): Promise<Browser> {
  const args = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--no-proxy-server'];
  return chromium.launch({ executablePath: CHROMIUM, args });
}
