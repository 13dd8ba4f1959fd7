import fs from 'node:fs';
import type { Asking } from '../support/http.js';
import { type LabServer, serveLab } from '../support/lab.js';

const read = (file: string): string => fs.readFileSync(new URL(`../sites/lab/${file}`, import.meta.url), 'utf8');

interface HeadlessLab extends LabServer {
  /** The end of the site's config.yaml. */
  config?: string;
  sets?: string[];
  features?: string[];
}

/** The lab site with the headless set. */
export async function serveHeadless({ config, sets, features = [], files, ...lab }: HeadlessLab = {}) {
  const dependencies = (sets ?? ['friendsoftypo3/headless']).join('\n  - ');
  const site = read('config/sites/main/config.yaml').replace('example/lab', dependencies);
  const flags = features.map((name) => `$GLOBALS['TYPO3_CONF_VARS']['SYS']['features']['headless.${name}'] = true;`);
  const served = await serveLab({
    ...lab,
    site: 'lab13',
    files: {
      'config/sites/main/config.yaml': `${site}\n${config ?? 'headless: 1'}\n`,
      'config/system/additional.php': `<?php ${flags.join('\n')}`,
      ...files,
    },
  });
  return { ...served, json: async (url: string, asking?: Asking) => JSON.parse((await served.ask(url, asking)).text) };
}

/** TypoScript that makes these fields the whole answer. */
export function onlyFields(fields: string): string {
  return `page.10.fields >\npage.10.fields {\n${fields}\n}`;
}
