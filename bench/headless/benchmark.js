import { execFile } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import express from 'express';
import { site } from '../../dist/index.js';
import { importDump } from '../../dist/records/database/import/import-dump.js';
import { formatCount } from '../measure.js';

export const title = 'The headless answer of a page with 30 elements, uncached, under wrk';

const ELEMENTS = 30;
const PAGE = 5000;
const ROUNDS = 4;
const TYPES = ['text', 'textmedia', 'text', 'bullets', 'text', 'header', 'textmedia', 'table', 'text', 'menu_subpages'];
const RICH_TEXT =
  '<p>Our chairs are made of <strong>oak</strong> &amp; ash, by <a href="t3://page?uid=11">the team</a> in Bremen.</p>\\n' +
  '<p>Each is oiled twice, and checked before it leaves.</p>\\n<ul><li>Größe</li><li>Weight</li></ul>';

/** It runs on the MySQL database in BENCH_MYSQL_URL, whose tables it replaces, or else on the embedded one. */
export async function run({ seconds }) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'express-fluid-bench-'));
  const pages = await site({ root, database: await createProject(root), cache: false });
  let bytes;
  const sendBytes = (_request, response) => response.writeHead(200, { 'content-type': 'application/json' }).end(bytes);
  const servers = [express().use(pages), express().use(sendBytes)].map((app) => app.listen(0, '127.0.0.1'));
  try {
    await Promise.all(servers.map((server) => once(server, 'listening')));
    const [ours, bare] = servers.map((server) => `http://127.0.0.1:${server.address().port}/many`);
    bytes = await buffer((await once(http.get(ours, { headers: { host: 'lab.example' } }), 'response'))[0]);
    if (JSON.parse(bytes).content.colPos0.length !== ELEMENTS) throw new Error('The page lacks elements.');

    const best = { ours: 0, bare: 0 };
    for (let round = 0; round < ROUNDS; round++) {
      best.ours = Math.max(best.ours, await requestsPerSecond(ours, seconds));
      best.bare = Math.max(best.bare, await requestsPerSecond(bare, seconds));
    }
    const share = `1/${(best.bare / best.ours).toFixed(1)}`;
    return [{ Bytes: formatCount(bytes.length), Answers: formatCount(best.ours), Bare: formatCount(best.bare), share }];
  } finally {
    for (const server of servers) server.close();
    await pages.close();
    fs.rmSync(root, { recursive: true });
  }
}

async function requestsPerSecond(url, seconds) {
  const options = ['-t1', '-c8', `-d${Math.ceil(seconds)}s`, '-H', 'Host: lab.example', url];
  const { stdout } = await promisify(execFile)('wrk', options);
  if (stdout.includes('Non-2xx')) throw new Error(`Some requests failed:\n${stdout}`);
  return Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)[1]);
}

/** The lab site in headless mode, with one more page. Gives the URL of its database. */
async function createProject(root) {
  for (const layer of ['lab', 'lab13']) {
    fs.cpSync(new URL(`../../test/sites/${layer}`, import.meta.url), root, { recursive: true });
  }
  const config = path.join(root, 'config/sites/main/config.yaml');
  const written = fs.readFileSync(config, 'utf8').replace('example/lab', 'friendsoftypo3/headless');
  fs.writeFileSync(config, `${written}\nheadless: 1\n`);

  const dump = path.join(root, 'dump.sql');
  const elements = Array.from({ length: ELEMENTS }, (_, index) => elementAt(index));
  const page = `INSERT INTO pages (uid, pid, doktype, title, slug) VALUES (${PAGE}, 1, 1, 'Many', '/many');`;
  fs.appendFileSync(dump, `\n${page}\n${elements.join('\n')}\n`);
  const database = process.env.BENCH_MYSQL_URL ?? `sqlite:${path.join(root, 'site.sqlite')}`;
  await importDump(dump, database, { replace: true });
  return database;
}

function elementAt(index) {
  const [uid, type] = [PAGE + index, TYPES[index % TYPES.length]];
  const text = type.startsWith('text') ? RICH_TEXT : 'Chair|49\\nTable|199\\nBench|120';
  const element = `INSERT INTO tt_content (uid, pid, sorting, CType, header, bodytext, assets, pages, table_delimiter)
    VALUES (${uid}, ${PAGE}, ${index}, '${type}', 'Element ${index}', '${text}', ${Number(type === 'textmedia')}, '20', 124);`;
  const picture = `INSERT INTO sys_file_reference (uid, pid, uid_local, uid_foreign, tablenames, fieldname)
    VALUES (${uid}, ${PAGE}, 1, ${uid}, 'tt_content', 'assets');`;
  return type === 'textmedia' ? element + picture : element;
}
