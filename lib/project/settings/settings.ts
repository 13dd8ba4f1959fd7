import { resolve } from 'node:path';
import { itemAtPath, type PhpArray } from '../../php/arrays.js';
import { toText } from '../../php/casts.js';
import { rememberingShort } from '../../php/remembering.js';
import { type Mapping, mappingOf } from '../mapping.js';

/** TYPO3's `TYPO3_CONF_VARS`. */
export class Settings {
  readonly timeZone: string;
  readonly encryptionKey: string;
  /** `mysql://…` or `sqlite:…`. Undefined if the project names no database of these kinds. */
  readonly databaseUrl: string | undefined;

  /** @param publicPath PHP's working folder, from which a relative database path counts. */
  constructor(
    readonly all: PhpArray,
    publicPath: string,
  ) {
    this.timeZone = toText(this.get('SYS/phpTimeZone')) || 'UTC';
    this.encryptionKey = toText(this.get('SYS/encryptionKey'));
    this.databaseUrl = databaseUrlOf(mappingOf(this.get('DB/Connections/Default')), publicPath);
  }

  /** A value by its path, such as `FE/cacheHash/enforceValidation`, or TYPO3's default. */
  get(path: string): unknown {
    return itemAtPath(this.all, keysOf(path));
  }
}

const keysOf = rememberingShort((path): readonly string[] => path.split('/'));

function databaseUrlOf(connection: Mapping, publicPath: string): string | undefined {
  const text = (key: string): string => toText(connection[key]);
  const encoded = (key: string): string => encodeURIComponent(text(key));
  const driver = text('driver') || 'mysqli';
  if (text('url')) return text('url').replace(/^(?:pdo[-_])?mysqli?:/, 'mysql:');
  if (driver.includes('sqlite')) return text('path') ? `sqlite:${resolve(publicPath, text('path'))}` : undefined;
  if (!driver.includes('mysql') || text('dbname') === '') return undefined;

  const name = text('host') || 'localhost';
  const host = name.split(':').length > 2 && !name.startsWith('[') ? `[${name}]` : name;
  const port = text('port') && `:${text('port')}`;
  const socket = text('unix_socket') && `?socketPath=${encoded('unix_socket')}`;
  return `mysql://${encoded('user')}:${encoded('password')}@${host}${port}/${encoded('dbname')}${socket}`;
}
