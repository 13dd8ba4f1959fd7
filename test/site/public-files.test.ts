import { expect, test } from 'vitest';
import { serveLab } from '../support/lab.js';

function privateStorageAt(basePath: string): string {
  const field = (name: string, value: string) => `<field index="${name}"><value index="vDEF">${value}</value></field>`;
  const fields = field('basePath', basePath) + field('pathType', 'relative');
  const xml = `<T3FlexForms><data><sheet index="sDEF"><language index="lDEF">${fields}</language></sheet></data></T3FlexForms>`;
  return `INSERT INTO sys_file_storage (uid, driver, is_public, is_online, configuration) VALUES (2, 'Local', 0, 1, '${xml}');`;
}

test('a private storage inside fileadmin is closed, however its name is written', async () => {
  const lab = await serveLab({ sql: privateStorageAt('fileadmin/Documents/') });
  expect((await lab.ask('/fileadmin/documents/care.txt')).status).toBe(404);
  expect((await lab.ask('/fileadmin/images/logo.png')).status).toBe(200);
});

test('a private storage around the web root does not close fileadmin', async () => {
  const lab = await serveLab({ sql: privateStorageAt('../') });
  expect((await lab.ask('/fileadmin/documents/care.txt')).status).toBe(200);
});

test("where the project is the web root, the project's own folders are closed", async () => {
  const closed = ['config/notes.txt', 'var/export.csv', 'vendor/acme/tool/data.json'];
  const files = Object.fromEntries([...closed, 'fileadmin/a.txt'].map((file) => [file, 'text']));
  const composer = JSON.stringify({ extra: { 'typo3/cms': { 'web-dir': '.' } } });
  const lab = await serveLab({ files: { ...files, 'composer.json': composer } });
  expect((await lab.ask('/fileadmin/a.txt')).text).toBe('text');
  for (const file of closed) expect((await lab.ask(`/${file}`)).text).not.toBe('text');
});
