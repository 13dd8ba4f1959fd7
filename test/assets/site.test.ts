import { expect, test } from 'vitest';
import { serveLab } from '../support/lab.js';

const PRIVATE_STORAGE = `INSERT INTO sys_file_storage (uid, name, driver, is_public, is_online, configuration)
  SELECT 9, 'Private', 'Local', 0, 1, REPLACE(configuration, 'fileadmin/', 'fileadmin/private/') FROM sys_file_storage WHERE uid = 1;`;

test('tx_gzip_pi1->main links lists, arrays and files of packages in the head', async () => {
  const setup = `page = PAGE
    page.config.disableAllHeaderCode = 0
    page.100 = USER
    page.100 {
      userFunc = tx_gzip_pi1->main
      js = fileadmin/1.js, fileadmin/2.js
      js.1 = fileadmin/missing.js
      js.0 = fileadmin/3.js
      css = EXT:lab/Resources/Public/Css/main.css
    }`;
  const files = Object.fromEntries([1, 2, 3].map((number) => [`public/fileadmin/${number}.js`, String(number)]));
  const lab = await serveLab({ setup, files });
  const [head] = (await lab.ask()).text.split('</head>');

  const scripts = [...head.matchAll(/<script[^>]* src="([^"]+)"/g)].map(async ([, url]) => (await lab.ask(url)).text);
  expect(await Promise.all(scripts)).toEqual(['1', '2', '3']);
  const [, stylesheet = ''] = /<link rel="stylesheet"[^>]* href="([^"]+)"/.exec(head) ?? [];
  expect((await lab.ask(stylesheet)).headers['cache-control']).toContain('immutable');
  expect((await lab.ask(new URL('../Images/logo.svg', `http://lab.example${stylesheet}`).href)).status).toBe(200);
  expect(lab.logged).toContain('tx_gzip_pi1->main: fileadmin/missing.js is no public file');
});

test("a site serves neither a private storage nor a package's private files", async () => {
  const lab = await serveLab({
    setup: 'page = PAGE',
    sql: PRIVATE_STORAGE,
    files: { 'public/fileadmin/private/a.txt': 'secret' },
  });
  const statusOf = async (uri: string) => (await lab.ask(`/index.php?eID=tx_gzip_output&uri=${uri}`)).status;
  expect(await statusOf('fileadmin/documents/care.txt')).toBe(200);
  expect(await statusOf('EXT:lab/Resources/Public/Css/main.css')).toBe(200);
  expect(await statusOf('fileadmin/private/a.txt')).toBe(403);
  expect(await statusOf('EXT:lab/Resources/Private/Fonts/DejaVuSans.ttf')).toBe(403);
  expect((await lab.ask('/fileadmin/private/a.txt')).status).toBe(404);
});
