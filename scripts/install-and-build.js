// Lets `npm start`, `npm test` and `npm run bench` work on a fresh clone, with no step before.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const run = (command) => execSync(command, { stdio: 'inherit' });

if (!existsSync('node_modules/typescript')) run('npm ci --include=dev --ignore-scripts --no-audit --no-fund');
run('npm run --silent build');
