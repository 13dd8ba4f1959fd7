import { formatCount } from '../support/format.js';
import { LAB, labSite } from '../support/lab.js';
import { callsPerSecond } from '../support/measure.js';
import { get } from '../support/server.js';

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

export async function run(bench) {
  const sql = `INSERT INTO pages (uid, pid, title, slug) VALUES ${SIZES.flatMap(branchOf)};`;
  const server = await bench.serve('site', await labSite(bench, { setup: SETUP, sql }));
  const rows = [];
  for (const size of SIZES) rows.push(await measure(size, server, bench.seconds));
  return { rows };
}

async function measure(size, server, seconds) {
  const tasks = {};
  for (const [name, type] of Object.entries(TYPES)) {
    tasks[name] = () => get(server.target(`${LAB}/menu-${size}?type=${type}`));
    const links = String((await tasks[name]()).body).split('<a href').length - 1;
    if (links !== size) throw new Error(`${name} gives ${links} links, not ${size}.`);
  }
  const speeds = Object.entries(await callsPerSecond(tasks, seconds));
  const times = speeds.map(([name, speed]) => [name, (1e6 / speed / size).toFixed(1)]);
  return { Pages: formatCount(size), ...Object.fromEntries(times) };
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
