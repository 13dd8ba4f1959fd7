import fs from 'node:fs';
import path from 'node:path';

const SITES = path.join(import.meta.dirname, '../../test/sites');

export const LAB = 'http://lab.example';

/**
 * A copy of the site that the tests use, whose tables have all of TYPO3's columns and indexes, with other TypoScript
 * and more rows. Gives the options of `site()` for it.
 */
export async function labSite(bench, { layers = ['lab'], configure = (yaml) => yaml, setup = '', sql = '' }) {
  const root = bench.folder();
  for (const layer of layers) fs.cpSync(path.join(SITES, layer), root, { recursive: true });
  const [config, dump] = [path.join(root, 'config/sites/main/config.yaml'), path.join(root, 'dump.sql')];
  fs.writeFileSync(config, configure(fs.readFileSync(config, 'utf8')));
  fs.writeFileSync(path.join(root, 'config/sites/main/setup.typoscript'), setup);
  fs.appendFileSync(dump, `\n${sql}\n`);
  return { root, database: await bench.database(dump), cache: false };
}
