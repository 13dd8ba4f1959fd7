import fs from 'node:fs';
import path from 'node:path';
import express from 'express';
import { onTestFinished } from 'vitest';
import { importDump } from '../../lib/database/import/import-dump.js';
import { type SiteOptions, site } from '../../lib/index.js';
import { writeFiles } from './folder.js';
import { type Asking, ask, listen } from './http.js';
import { recordingLogger } from './logger.js';
import { copyOfLayers } from './site-copies.js';

const SITES = path.join(import.meta.dirname, '../sites');

export interface LabProject {
  /** `lab13` is the same site with TYPO3 13's schema, the headless extension and content_slug. */
  site?: 'lab' | 'lab13';
  setup?: string;
  constants?: string;
  /** More files, by their path in the project. */
  files?: Record<string, string | Buffer>;
  /** Appended to the site's dump: more tables, and INSERT statements. */
  sql?: string;
  /** Definitions of more columns by table, to go with `sql`. */
  columns?: Record<string, string[]>;
}

export interface LabServer extends LabProject {
  options?: Partial<SiteOptions>;
  /** Sets the app up before the site is mounted, and may return the path to mount it at. */
  prepare?(app: express.Express): string | undefined;
}

/** The embedded database of each site as its dump gives it, so that a test file imports it once. */
const importedDatabases = new Map<string, Buffer>();

/** A copy of the lab project with an embedded database, in a folder that is removed when the test ends. */
export async function copyLab({ site: name = 'lab', setup, constants, files, sql, columns }: LabProject = {}) {
  const root = copyOfLayers([...new Set(['lab', name])].map((layer) => path.join(SITES, layer)));
  writeFiles(root, {
    'config/sites/main/setup.typoscript': setup,
    'config/sites/main/constants.typoscript': constants,
    ...files,
  });

  const dump = path.join(root, 'dump.sql');
  const file = path.join(root, 'lab.sqlite');
  const database = `sqlite:${file}`;
  const imported = sql === undefined ? importedDatabases.get(name) : undefined;
  if (imported) {
    fs.writeFileSync(file, imported);
  } else {
    fs.writeFileSync(dump, `${withColumns(fs.readFileSync(dump, 'utf8'), columns)}\n${sql ?? ''}\n`);
    await importDump(dump, database);
    if (sql === undefined) importedDatabases.set(name, fs.readFileSync(file));
  }
  return { root, dump, database };
}

function withColumns(dump: string, columns: Record<string, string[]> = {}): string {
  return Object.entries(columns).reduce((text, [table, added]) => withColumnsIn(text, table, added), dump);
}

/** The dump's own rows then have to name their columns. */
function withColumnsIn(dump: string, table: string, added: string[]): string {
  const found = new RegExp(`CREATE TABLE \`${table}\` \\(\\n([^;]*?)  PRIMARY KEY`).exec(dump);
  if (!found) throw new Error(`The dump has no table ${table}`);
  const [creation, definitions] = found;
  const names = definitions.match(/(?<=^ {2})`\w+`/gm);
  return dump
    .replace(creation, creation.replace(/PRIMARY KEY$/, [...added, 'PRIMARY KEY'].join(',\n')))
    .replaceAll(`INSERT INTO \`${table}\` VALUES`, `INSERT INTO \`${table}\` (${names}) VALUES`);
}

/** Serves a copy of the lab site until the test ends. An error that reaches the app is answered with its status. */
export async function serveLab({ options, prepare, ...project }: LabServer = {}) {
  const { root, database } = await copyLab(project);
  const { logger, logged } = recordingLogger();
  const pages = await site({ root, database, logger, ...options });
  onTestFinished(() => pages.close());

  const errors: Error[] = [];
  const app = express();
  app.use(prepare?.(app) ?? '/', pages);
  app.use((error, _request, response, _next) => {
    errors.push(error);
    response.sendStatus(error.status ?? 500);
  });
  const port = await listen(app);
  return {
    root,
    database,
    pages,
    app,
    port,
    logged,
    errors,
    ask: (url = '/', asking?: Asking) => ask(port, url, asking),
  };
}

/** The body that the lab site answers with, given this TypoScript. Its PAGE object is `page`, with no head. */
export async function renderLab(setup: string, { url, ...server }: LabServer & { url?: string } = {}): Promise<string> {
  const lab = await serveLab({ setup, ...server });
  const { text } = await lab.ask(url);
  if (lab.errors.length > 0) throw lab.errors[0];
  return text;
}
