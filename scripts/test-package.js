// Installs the package as users do, from a tarball and from a git URL, and uses it. It needs the registry, and tests
// the last commit in a temporary clone.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';

const ENTRY_POINTS = {
  'express-fluid': 'site',
  'express-fluid/fluid': 'Fluid',
  'express-fluid/typoscript': 'parseTypoScript',
  'express-fluid/assets': 'assets',
};
const HEAVY_PACKAGES = ['sharp', 'mysql2', 'node-sqlite3-wasm'];
const INSTALL = ['install', '--no-audit', '--no-fund', '--prefer-offline'];
const START_TIMEOUT = 300_000;

const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'express-fluid-package-')));
const clone = join(scratch, 'clone');
let tarball;

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

before(() => run(scratch, 'git', 'clone', join(import.meta.dirname, '..'), clone));
after(() => fs.rmSync(scratch, { recursive: true, force: true }));

describe('a fresh clone', () => {
  it('serves the example with npm start alone', () => expectSite(clone, 'npm', 'start'));

  it('packs nothing that the build or the example has left behind', () => {
    const [{ filename, files }] = JSON.parse(run(clone, 'npm', 'pack', '--json', '--pack-destination', scratch));
    tarball = join(scratch, filename);
    const paths = files.map(({ path }) => path);
    assert.ok(paths.includes('example-app/dump.sql'));
    assert.deepEqual(
      paths.filter((path) => /\.sqlite|_processed_|typo3temp|tsbuildinfo|^(?:lib|test)\//.test(path)),
      [],
    );
  });
});

describeInstalled('tarball', () => tarball);
describeInstalled('git', () => `git+${pathToFileURL(clone)}`);

function describeInstalled(name, source) {
  describe(`installed from ${name}`, () => {
    const folder = join(scratch, name);
    const command = join(folder, 'node_modules/.bin/express-fluid');

    before(() => {
      fs.mkdirSync(folder);
      fs.writeFileSync(join(folder, 'package.json'), '{}');
      run(folder, 'npm', ...INSTALL, source());
    });

    it('runs init and serve', async () => {
      run(folder, command, 'init', 'site');
      await expectSite(folder, command, 'serve', 'site', '--port', '0');
    });

    it('makes a project that installs and starts elsewhere, and imports its dump again', async () => {
      const project = join(scratch, `project from ${name}`);
      run(folder, command, 'init', project);
      run(project, 'npm', ...INSTALL);
      fs.rmSync(join(project, 'var'), { recursive: true });
      await expectSite(project, 'npm', 'start');
    });

    it('loads by import and by require', () => expectToLoad(folder, Object.keys(ENTRY_POINTS)));

    it('has types for a strict project, in ES modules and in CommonJS', () => {
      const { devDependencies } = JSON.parse(fs.readFileSync(join(clone, 'package.json')));
      const tools = ['typescript', '@types/express', '@types/node'].map((tool) => `${tool}@${devDependencies[tool]}`);
      run(folder, 'npm', ...INSTALL, ...tools);
      const files = ['user.mts', 'user.cts'];
      for (const file of files) fs.copyFileSync(join(clone, 'test/package/user.ts'), join(folder, file));
      run(
        folder,
        'npx',
        '--no',
        '--',
        'tsc',
        '--strict',
        '--noEmit',
        '--module',
        'nodenext',
        '--types',
        'node',
        ...files,
      );
    });

    it('loads its parts without sharp or a database driver', () => {
      for (const heavy of HEAVY_PACKAGES) fs.rmSync(join(folder, 'node_modules', heavy), { recursive: true });
      expectToLoad(
        folder,
        Object.keys(ENTRY_POINTS).filter((entry) => dirname(entry) !== '.'),
      );
    });
  });
}

function expectToLoad(folder, entries) {
  for (const entry of entries) {
    for (const [type, load] of Object.entries({ module: 'await import', commonjs: 'require' })) {
      const code = `console.log(typeof (${load}('${entry}')).${ENTRY_POINTS[entry]})`;
      assert.equal(run(folder, process.execPath, `--input-type=${type}`, '--eval', code), 'function\n', code);
    }
  }
}

/** Starts a server, and asks it for the start page and the picture that it scales. */
async function expectSite(cwd, command, ...args) {
  const env = { ...process.env, PORT: '0', HOST: '127.0.0.1' };
  // In a group of its own, so that ending npm also ends what npm has started.
  const server = spawn(command, args, { cwd, env, detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(server, 'close');
  try {
    const origin = await printedAddress(server);
    const html = await (await fetch(origin)).text();
    assert.match(html, /<nav/);
    const picture = await fetch(origin + /src="([^"]*_processed_[^"]*)"/.exec(html)[1]);
    assert.equal(picture.headers.get('content-type'), 'image/webp');
    assert.ok((await picture.arrayBuffer()).byteLength > 0);
  } finally {
    if (server.exitCode === null) process.kill(-server.pid);
    await closed;
  }
}

async function printedAddress({ stdout }) {
  for await (const line of createInterface({ input: stdout, signal: AbortSignal.timeout(START_TIMEOUT) })) {
    if (line.startsWith('Listening on ')) return line.split(' ')[2];
  }
  throw new Error('the server printed no address');
}
