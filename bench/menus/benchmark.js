import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import express from 'express';
import { site } from '../../dist/index.js';
import { importDump } from '../../dist/records/database/import/import-dump.js';
import { callsPerSecond, formatCount } from '../measure.js';

export const title = 'A menu of two levels, uncached, in microseconds for each of its pages';

const SIZES = [100, 1000, 10_000];
const PAGES_IN_SECTION = 20;
const TYPES = { HMENU: 1, 'menu processor and Fluid': 2 };
const SETUP = `
markup = PAGE
markup.typeNum = 1
markup.10 = HMENU
markup.10 {
  special = directory
  1 = TMENU
  1.expAll = 1
  1.wrap = <ul>|</ul>
  1.NO.wrapItemAndSub = <li>|</li>
  1.NO.stdWrap.htmlSpecialChars = 1
  1.ACT < .1.NO
  1.ACT = 1
  2 < .1
}
data = PAGE
data.typeNum = 2
data.10 = FLUIDTEMPLATE
data.10 {
  template = TEXT
  template.value (
    <f:for each="{menu}" as="item"><a href="{item.link}">{item.title}</a>
      <f:for each="{item.children}" as="child"><a href="{child.link}">{child.title}</a></f:for>
    </f:for>
  )
  dataProcessing.10 = menu
  dataProcessing.10.special = directory
  dataProcessing.10.levels = 2
}`;

export async function run({ seconds }) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'express-fluid-bench-'));
  const pages = await site({ root, database: await createProject(root), cache: false });
  const server = express().use(pages).listen(0, '127.0.0.1');
  try {
    await once(server, 'listening');
    const rows = [];
    for (const size of SIZES) rows.push(await measure(size, server.address().port, seconds));
    return rows;
  } finally {
    server.close();
    await pages.close();
    fs.rmSync(root, { recursive: true });
  }
}

async function measure(size, port, seconds) {
  const tasks = Object.entries(TYPES).map(([name, type]) => [name, () => get(port, `/menu-${size}?type=${type}`)]);
  for (const [name, task] of tasks) {
    if ((await task()).split('<a href').length !== size + 1) throw new Error(`${name} does not give ${size} links.`);
  }
  const speeds = Object.entries(await callsPerSecond(Object.fromEntries(tasks), seconds));
  const times = speeds.map(([name, speed]) => [name, (1e6 / speed / size).toFixed(1)]);
  return { Pages: formatCount(size), ...Object.fromEntries(times) };
}

async function get(port, url) {
  const request = http.get({ host: '127.0.0.1', port, path: url, headers: { host: 'lab.example' } });
  const [response] = await once(request, 'response');
  return text(response);
}

/** The lab site with a branch for each size. Gives the URL of its database. */
async function createProject(root) {
  const [dump, database] = [path.join(root, 'dump.sql'), `sqlite:${path.join(root, 'site.sqlite')}`];
  fs.cpSync(new URL('../../test/sites/lab', import.meta.url), root, { recursive: true });
  fs.writeFileSync(path.join(root, 'config/sites/main/setup.typoscript'), SETUP);
  fs.appendFileSync(dump, `\nINSERT INTO pages (uid, pid, title, slug) VALUES ${SIZES.flatMap(branchOf)};\n`);
  await importDump(dump, database);
  return database;
}

function branchOf(size) {
  const top = size * 100;
  const below = Array.from({ length: size }, (_, index) => {
    const uid = top + 1 + index;
    const placeInSection = index % PAGES_IN_SECTION;
    return `(${uid}, ${placeInSection === 0 ? top : uid - placeInSection}, 'Page ${index}', '/menu-${size}/${index}')`;
  });
  return [`(${top}, 1, 'Menu', '/menu-${size}')`, ...below];
}
