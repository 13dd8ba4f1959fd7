import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { addressOfConnection } from '../../lib/database/settings/connection.js';
import { tablesReadBy } from '../../lib/database/sql/tables.js';
import { parseDatabaseUrl } from '../../lib/database/url.js';
import { site } from '../../lib/index.js';
import { silentLogger } from '../../lib/text/logger.js';
import { command } from '../support/command.js';
import { copyLab, serveLab } from '../support/lab.js';
import { databaseWith, describeOnBoth } from './support.js';

const DB = "$GLOBALS['TYPO3_CONF_VARS']['DB']";
const settingsWith = (php: string) => ({ 'config/system/additional.php': `<?php\n${php}` });

function addressOf(Default: object, warnings: string[] = []) {
  const settings = { values: { Connections: { Default } }, folder: '/site/public', unread: [] };
  return addressOfConnection('Default', settings, (message) => warnings.push(message));
}

describe('the connection in the settings', () => {
  test.each([
    [
      { host: 'db', password: 'p@ss/word' },
      { host: 'db', port: 3306, password: 'p@ss/word', possibleSockets: undefined },
    ],
    [
      { host: 'p:db:3307', port: 1 },
      { host: 'db', port: 3307 },
    ],
    [
      { host: '::1', port: '3307' },
      { host: '::1', port: 3307 },
    ],
    [{ host: '[::1]:3307' }, { host: '::1', port: 3307 }],
    [{ host: 'localhost:/srv/db.sock' }, { socketPath: '/srv/db.sock' }],
    [
      { host: 'localhost', port: 3307 },
      { port: 3307, possibleSockets: expect.arrayContaining(['/tmp/mysql.sock']) },
    ],
    [
      { user: 'old', url: 'pdo-mysql://web:p%40ss@db:3307/other?driverOptions[flags]=2048' },
      { host: 'db', port: 3307, user: 'web', password: 'p@ss', database: 'other', tls: { verify: false } },
    ],
    [{ url: 'mysql://db/site?ssl=true' }, { tls: { verify: true } }],
    [
      { driver: 'pdo_sqlite', path: '../var/cms.sqlite' },
      { driver: 'sqlite', file: '/site/var/cms.sqlite' },
    ],
    [{ url: 'pdo-sqlite:////srv/cms.sqlite' }, { driver: 'sqlite', file: '/srv/cms.sqlite' }],
  ])('%j', (parameters, address) => {
    vi.stubEnv('MYSQL_UNIX_PORT', undefined);
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(addressOf({ dbname: 'site', ...parameters })).toMatchObject(address);
  });

  test('names what it does not follow', () => {
    const warnings: string[] = [];
    const initCommands = "SET time_zone = '+01:00';' . LF . 'DELETE FROM pages";
    const address = addressOf({ host: 'db', dbname: 'site', charset: 'latin1', initCommands }, warnings);
    expect(address).toMatchObject({ initCommands: ["SET time_zone = '+01:00'"] });
    expect(warnings).toEqual([expect.stringContaining('character set latin1'), expect.stringContaining('is not run')]);
  });

  test.each([
    [
      "'ssl_ca' => '/no/such/ca.pem'",
      "ssl_ca cannot be read: ENOENT: no such file or directory, open '/no/such/ca.pem'",
    ],
    ["'ssl_cert' => __FILE__", 'holds nothing in PEM form'],
    ["'ssl_ca' => find_bundle()", 'additional.php:2: the TLS settings of the database cannot be read without PHP'],
    ["'driverOptions' => ['flags' => flags()]", 'the TLS settings of the database cannot be read'],
    ["'driverOptions' => [PDO::MYSQL_ATTR_SSL_CA => find_bundle()]", 'the TLS settings of the database cannot be read'],
  ])('is refused with %s, and not made in the clear', async (parameter, message) => {
    const connection = `['host' => 'localhost', 'unix_socket' => __DIR__ . '/none', 'dbname' => 'site', ${parameter}]`;
    const { root, database } = await copyLab({
      files: settingsWith(`${DB}['Connections']['Default'] = ${connection};`),
    });
    await expect(site({ root, logger: silentLogger })).rejects.toThrow(message);
    const pages = await site({ root, database, logger: silentLogger });
    await pages.close();
  });
});

test('an unknown parameter in a URL gets a warning, without its value', () => {
  const warnings: string[] = [];
  parseDatabaseUrl('mysql://db/site?sslmode=secret&connectionLimit=2', { warn: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringMatching(/^(?!.*secret).*unknown parameter "sslmode"/)]);
});

test('so does a key without its certificate', () => {
  const warnings: string[] = [];
  parseDatabaseUrl('mysql://db/site?sslKey=-----secret', { warn: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringMatching(/^(?!.*secret).*"sslKey" without "sslCert"/)]);
});

test('check and serve say that PostgreSQL is not supported', async () => {
  const files = settingsWith(`${DB}['Connections']['Default'] = ['driver' => 'pdo_pgsql', 'dbname' => 'site'];`);
  const { root } = await copyLab({ files });
  const [checked, served] = await Promise.all([command('check', root), command('serve', root, '--port', '0')]);
  expect(checked).toMatchObject({ status: 1, stdout: expect.stringContaining('PostgreSQL is not supported') });
  expect(served).toMatchObject({ status: 1, stderr: expect.stringContaining('PostgreSQL is not supported') });
  expect(() => parseDatabaseUrl('postgres://me:secret@db/site')).toThrow(/^PostgreSQL is not supported(?!.*secret)/);
});

const SHOP = (title: string): string =>
  `CREATE TABLE tx_shop (uid int, pid int, title text); INSERT INTO tx_shop VALUES (1, 1, '${title}');`;
const LIST = `[request.getQueryParams()['list']]
  page.10 = CONTENT
  page.10.table = tx_shop
  page.10.renderObj = TEXT
  page.10.renderObj.field = title
  [request.getQueryParams()['list'] == 'joined']
  page.10.select.join = tt_content ON tt_content.uid = tx_shop.uid
  [END]`;

function serveMapped(connection: string) {
  const files = settingsWith(`${DB}['Connections']['Shop'] = ${connection};
    ${DB}['Connections']['Log'] = ['driver' => 'pdo_sqlite', 'path' => 'missing.sqlite'];
    ${DB}['TableMapping'] = ['tx_shop' => 'Shop', 'sys_log' => 'Log', 'pages' => 'Default'];
    $GLOBALS['TYPO3_CONF_VARS']['FE']['cacheHash']['excludedParameters'][] = 'list';`);
  return serveLab({ setup: LIST, sql: SHOP('left behind'), files });
}

describeOnBoth('DB/TableMapping', (driver) => {
  test('reads and watches a table on its own connection', async () => {
    const { url, file, write } = await databaseWith(driver, SHOP('moved'));
    const lab = await serveMapped(
      driver === 'mysql' ? `['url' => '${url}']` : `['driver' => 'pdo_sqlite', 'path' => '${file}']`,
    );
    expect((await lab.ask('/?list=all')).text).toBe('moved');
    await write("UPDATE tx_shop SET title = 'edited'");
    await vi.waitFor(async () => expect((await lab.ask('/?list=all')).text).toBe('edited'), 15_000);

    await lab.ask('/?list=joined');
    expect([...lab.logged, ...lab.errors].join()).toContain('puts tx_shop and tt_content on different connections');
  });
});

test('a further connection that is not supported fails only the pages that need it', async () => {
  const lab = await serveMapped("['driver' => 'pdo_pgsql', 'dbname' => 'shop']");
  expect(lab.logged.join()).toMatch(/puts tx_shop on a connection that cannot be used. PostgreSQL is not supported/);
  expect((await lab.ask('/')).status).toBe(200);
  expect((await lab.ask('/?list=all')).status).toBe(503);
});

test.each([
  ['SELECT * FROM a, `b` x LEFT JOIN (c, site.d) ON x.from = 1 WHERE 1 ORDER BY e, f', 'a b c d'],
  ['SELECT TRIM(x FROM y), (SELECT 1 FROM a) FROM (SELECT u, v FROM b) c, d UNION SELECT w, z FROM e', 'a b d e'],
  ['WITH RECURSIVE x AS (SELECT 1 FROM a), y (n) AS (SELECT 2) SELECT * FROM x JOIN y USING (n, m)', 'a'],
])('the tables of %s', (sql, tables) => {
  expect(tablesReadBy(sql).join(' ')).toBe(tables);
});
