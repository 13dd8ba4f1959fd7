import { join } from 'node:path';
import { toInt, toText } from '../../../php/casts.js';
import type { ProjectOutline } from '../../../project/additions.js';
import { type Mapping, mappingOf } from '../../../project/mapping.js';
import { ProjectError } from '../../../project/problems.js';
import { parseYaml } from '../../../project/yaml/parse.js';
import { messageOf } from '../../../text/logger.js';

export const CONTENT = 'tt_content';
/** The name of the one type in a table that has no type field. */
export const ONLY_TYPE = '1';

/** The folders of blocks, with the settings that each kind cannot choose. */
const KINDS: Readonly<Record<string, Mapping>> = {
  ContentElements: { table: CONTENT, typeField: 'CType' },
  PageTypes: { table: 'pages', typeField: 'doktype' },
  RecordTypes: {},
  FileTypes: { table: 'sys_file_reference' },
};
const BLOCK_NAME = /^[a-z\d-]+\/[a-z\d-]+$/;
const TYPE_NAME = /^[\w-]+$/;

/** A folder with a `config.yaml`, below a package's `ContentBlocks`. */
export interface Block {
  /** Such as `acme/teaser`. */
  readonly name: string;
  /** The key of its package. */
  readonly key: string;
  /** The folder as `EXT:key/…`, and as an absolute path. */
  readonly reference: string;
  readonly folder: string;
  readonly file: string;
  readonly table: string;
  readonly typeName: string;
  readonly config: Mapping;
}

/** The blocks of all packages, those with the highest `priority` first. */
export function findBlocks(outline: ProjectOutline): Block[] {
  const { packages, paths } = outline;
  const blocks = packages.list.flatMap(({ key, path }) => {
    if (path === undefined || !paths.isFolder(join(path, 'ContentBlocks'))) return [];
    return Object.entries(KINDS).flatMap(([kind, fixed]) =>
      paths.list(join(path, 'ContentBlocks', kind)).flatMap((name) => {
        const folder = join(path, 'ContentBlocks', kind, name);
        const place = {
          key,
          folder,
          file: join(folder, 'config.yaml'),
          reference: `EXT:${key}/ContentBlocks/${kind}/${name}`,
        };
        if (!paths.isFile(place.file)) return [];
        return unlessBroken(place.file, outline, () => blockOf({ ...readYaml(place.file, outline), ...fixed }, place));
      }),
    );
  });
  return blocks.sort((left, right) => toInt(right.config.priority) - toInt(left.config.priority));
}

export function readYaml(file: string, { paths }: ProjectOutline): Mapping {
  return mappingOf(parseYaml(paths.readText(file) ?? '', file));
}

/** What is read from a file. If that fails it is reported, and there is nothing. */
export function unlessBroken<T>(file: string, { problems }: ProjectOutline, read: () => T): T[] {
  try {
    return [read()];
  } catch (error) {
    const problem = error instanceof ProjectError ? error.problem : { file, message: messageOf(error) };
    problems.add({ ...problem, message: `is left out: ${problem.message}` }, 'error');
    return [];
  }
}

/** A name as it goes into those of types and columns: `my-vendor/my-teaser` is `myvendor_myteaser`. */
export function compactName(name: string): string {
  return name.replaceAll('-', '').replace('/', '_');
}

function blockOf(config: Mapping, place: Pick<Block, 'key' | 'reference' | 'folder' | 'file'>): Block {
  const name = toText(config.name);
  const table = toText(config.table);
  if (!BLOCK_NAME.test(name)) throw new Error('"name" must have the form vendor/name, in lower case');
  if (table === '') throw new Error('"table" is missing');
  if (table === 'pages' && toInt(config.typeName) <= 0) {
    throw new Error('"typeName" must be the number of the page type');
  }
  const typeName = toText(config.typeName ?? (table === CONTENT ? compactName(name) : ONLY_TYPE));
  if (!TYPE_NAME.test(typeName)) throw new Error('"typeName" may hold letters, digits, "_" and "-"');
  return { ...place, name, table, typeName, config };
}
