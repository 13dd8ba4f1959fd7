import path from 'node:path';
import { type DatabaseAddress, MYSQL_PORT, type MysqlAddress, type TlsOptions } from './address.js';
import { POSTGRESQL_UNSUPPORTED } from './errors.js';
import { checkedTls, readPemFile } from './pem.js';

export interface ConnectionOptions {
  /** The folder that relative paths start from. By default the current one. */
  readonly folder?: string;
  readonly warn?: (message: string) => void;
}

const EXPECTED_FORM =
  'Write the database as mysql://user:password@host:port/name or sqlite:path, with / ? # % in a password percent-encoded';
const PARAMETERS = [
  'socketPath',
  'socket',
  'ssl',
  'sslCa',
  'sslCert',
  'sslKey',
  'serverPublicKey',
  'allowPublicKeyRetrieval',
  'connectionLimit',
];

/** Reads a database URL, and the keys that it names. Its errors never repeat the URL, which may hold a password. */
export function parseDatabaseUrl(url: string, options: ConnectionOptions = {}): DatabaseAddress {
  const file = sqliteFileOf(url, options.folder ?? '.');
  if (file) return { driver: 'sqlite', file };
  if (/^(postgres|pgsql|pdo[-_]pgsql)/i.test(url)) throw new TypeError(POSTGRESQL_UNSUPPORTED);
  if (!/^(mysql|mariadb):\/\//i.test(url) || !URL.canParse(url)) throw new TypeError(EXPECTED_FORM);
  return parseMysqlUrl(new URL(url), options);
}

/** The absolute path in a `sqlite:` URL. Undefined for any other URL. */
export function sqliteFileOf(url: string, folder: string): string | undefined {
  const file = /^sqlite:(?:\/\/)?(.+)/is.exec(url)?.[1];
  return file && path.resolve(folder, file);
}

/** A part of a URL without its escapes. A `%` that begins none stays. */
export function decodeUrlPart(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

function parseMysqlUrl(url: URL, { folder = '.', warn }: ConnectionOptions): MysqlAddress {
  const { hostname, port, username, password, pathname, searchParams: parameters } = url;
  // An @ in the path is the end of a password that held a slash.
  if (pathname.length <= 1 || pathname.includes('@')) throw new TypeError(EXPECTED_FORM);
  for (const name of parameters.keys()) {
    if (PARAMETERS.includes(name)) continue;
    warn?.(`The database URL has the unknown parameter "${name}", which is ignored. Known: ${PARAMETERS.join(', ')}`);
  }
  if (parameters.has('sslKey') && !parameters.has('sslCert')) {
    warn?.('The database URL has "sslKey" without "sslCert", so no client certificate is sent');
  }
  return {
    driver: 'mysql',
    host: decodeUrlPart(hostname).replace(/^\[|\]$/g, '') || 'localhost',
    port: Number(port) || MYSQL_PORT,
    user: decodeUrlPart(username),
    password: decodeUrlPart(password),
    database: decodeUrlPart(pathname.slice(1)),
    socketPath: parameters.get('socketPath') ?? parameters.get('socket') ?? undefined,
    tls: tlsOf(parameters, folder),
    serverPublicKey: pemOf(parameters, 'serverPublicKey', folder),
    allowPublicKeyRetrieval: /^(true|1|yes|on)$/i.test(parameters.get('allowPublicKeyRetrieval') ?? 'true'),
    connectionLimit: Number(parameters.get('connectionLimit')) || undefined,
  };
}

function tlsOf(parameters: URLSearchParams, folder: string): TlsOptions | undefined {
  const mode = parameters.get('ssl');
  const [ca, cert, key] = ['sslCa', 'sslCert', 'sslKey'].map((name) => pemOf(parameters, name, folder));
  if (mode === 'false' || !(mode || ca || cert)) return undefined;
  return checkedTls({ verify: mode !== 'unverified', ca: ca ? [ca] : undefined, cert, key: key ?? cert });
}

/** A parameter holds the path of a key, or the key itself. */
function pemOf(parameters: URLSearchParams, name: string, folder: string): string | undefined {
  const value = parameters.get(name);
  if (!value) return undefined;
  return value.startsWith('-----') ? value : readPemFile(path.resolve(folder, value), name);
}
