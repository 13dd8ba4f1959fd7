import { basename } from 'node:path';
import type { Paths } from '../paths.js';

const DOMAIN = /^([a-z\d_]+)(?:\.[a-z\d_]+)+$/;
const LANGUAGE_FOLDER = 'Resources/Private/Language';
const SETS_FOLDER = 'Configuration/Sets';
const FILE_IN_PACKAGE = new RegExp(
  `^EXT:([^/]+)/(?:${SETS_FOLDER}/([^/]+)/labels|(?:${LANGUAGE_FOLDER}/)?(.+))\\.xlf$`,
);
const TRANSLATED_FILE = /^[a-z]{2}(?:[_-][a-z]{2,3})?\..+\./i;

/** The short name of a label file: `EXT:shop/Resources/Private/Language/Forms/locallang_db.xlf` is `shop.forms.db`. */
export function domainOf(reference: string): string | undefined {
  const [, key, set, path = ''] = FILE_IN_PACKAGE.exec(reference) ?? [];
  if (key === undefined) return undefined;
  const parts = set ? ['sets', set] : path.split('/');
  const name = parts.pop() ?? '';
  const shortName = name === 'locallang' ? 'messages' : name.replace(/^locallang_/, '');
  return [key, ...[...parts, shortName].map(snakeCase)].join('.');
}

/** The reference of the file that a domain names. Of several, one without `locallang` in its name wins. */
export function fileOfDomain(domain: string, paths: Paths): string | undefined {
  const key = DOMAIN.exec(domain)?.[1];
  if (key === undefined) return undefined;
  const files = [LANGUAGE_FOLDER, SETS_FOLDER]
    .flatMap((folder) => originalsBelow(`EXT:${key}/${folder}`, paths))
    .filter((reference) => domainOf(reference) === domain);
  return files.find((reference) => !reference.includes('/locallang')) ?? files.at(-1);
}

function originalsBelow(reference: string, paths: Paths): string[] {
  const folder = paths.resolve(reference);
  const files = folder === undefined ? [] : paths.filesBelow(folder);
  return files.filter((file) => !TRANSLATED_FILE.test(basename(file))).map((file) => `${reference}/${file}`);
}

function snakeCase(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .replaceAll('-', '_');
}
