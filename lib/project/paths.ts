import { isAbsolute, join, normalize, relative, sep } from 'node:path';
import { isInside } from '../files/inside.js';
import { OUR_TYPOSCRIPT, OUR_VIEWS } from '../files/own-folders.js';
import { md5 } from '../php/hash.js';
import { rememberingShort } from '../php/remembering.js';
import { encodePath } from '../php/url-encoding.js';
import { Disk } from './disk.js';
import type { ProjectLayout } from './layout.js';
import type { Package, Packages } from './packages/packages.js';

const PACKAGE_REFERENCE = /^(?:EXT:([^/]+)\/?|PKG:([^:]+):)(.*)$/s;
const LEAVES_FOLDER = /(?:^|[\\/])\.\.(?:[\\/]|$)/;
const PROJECT_PACKAGE = 'typo3/app';
const PUBLIC_FOLDER = 'Resources/Public';
/** Where we keep what a package has in each of these folders, by its key. */
const STAND_IN_FOLDERS = new Map<string, (key: string) => string>([
  ['Configuration', (key) => join(OUR_TYPOSCRIPT, key)],
  ['Resources/Private', (key) => join(OUR_VIEWS, key)],
  [PUBLIC_FOLDER, (key) => join(OUR_VIEWS, key, 'Public')],
]);

/** A folder that appears among a package's public files, as if a symbolic link led to it. */
export interface PublicFolder {
  /** The key of the package. */
  readonly key: string;
  /** Where it appears, below `Resources/Public`. */
  readonly name: string;
  /** The absolute path. */
  readonly folder: string;
}

interface LinkedLayout extends ProjectLayout {
  /** The root as it was given, which may lead through a symbolic link such as `current`. */
  readonly namedRoot: string;
}

/** Turns the references of TypoScript and templates into files, and files into URLs. */
export class Paths extends Disk {
  /** The folders of the packages' public files by URL prefix, such as `/_assets/<hash>/`. */
  readonly assetFolders: ReadonlyMap<string, string>;
  readonly #layout: LinkedLayout;
  readonly #packages: Packages;
  readonly #allowedFolders: readonly string[];
  readonly #publicFolders: readonly PublicFolder[];
  // Every page asks for the same style sheets, scripts and icons. Neither of these two looks at the disk.
  readonly #asWritten = rememberingShort((reference) => this.#pathOf(reference));
  readonly #urlOfPath = rememberingShort((path) => this.#findUrl(path));

  constructor(
    layout: LinkedLayout,
    packages: Packages,
    publicFolders: readonly PublicFolder[] = [],
    fileSize?: number,
  ) {
    super(fileSize);
    this.#publicFolders = publicFolders;
    this.#layout = layout;
    this.#packages = packages;
    const packageFolders = packages.list.flatMap(({ path }) => path ?? []);
    this.#allowedFolders = [layout.root, layout.publicPath, OUR_VIEWS, OUR_TYPOSCRIPT, ...packageFolders];
    this.assetFolders = new Map(packages.list.flatMap((entry) => this.#assetFoldersOf(entry)));
  }

  /**
   * `EXT:key/…`, `EXT:vendor/name/…`, `PKG:vendor/name:…` or a path below the web root, as an absolute path.
   * Undefined if it names an unknown package or leaves the project. The file need not exist.
   */
  resolve(reference: string): string | undefined {
    const path = this.#asWritten(reference);
    return path && this.spelled(path);
  }

  /** An absolute path that leads through the link to the project, as a path in the folder that was loaded. */
  inRelease(path: string): string {
    const { root, namedRoot } = this.#layout;
    return namedRoot !== root && isInside(path, namedRoot) ? join(root, path.slice(namedRoot.length)) : path;
  }

  #pathOf(reference: string): string | undefined {
    if (reference.includes('\0')) return undefined;
    if (isAbsolute(reference) && this.isInProject(reference)) return this.inRelease(normalize(reference));
    if (LEAVES_FOLDER.test(reference)) return undefined;
    const [, key, composerName, path = ''] = PACKAGE_REFERENCE.exec(this.#packages.withKey(reference)) ?? [];
    const name = key ?? composerName;
    if (name === undefined) return join(this.#layout.publicPath, reference);
    if (name === PROJECT_PACKAGE) return join(this.#layout.root, path);
    const owner = this.#packages.get(name);
    return owner && (this.#linkedFile(owner, path) ?? fileOf(owner, path));
  }

  /** The encoded URL path, from `/`, of a reference or an absolute path. Undefined if the file is not public. */
  publicUrl(reference: string): string | undefined {
    const path = this.resolve(reference);
    return path === undefined ? undefined : this.#urlOfPath(path);
  }

  #findUrl(path: string): string | undefined {
    for (const [prefix, folder] of this.assetFolders) {
      if (isInside(path, folder)) return prefix + urlBelow(folder, path);
    }
    const { publicPath } = this.#layout;
    return isInside(path, publicPath) ? `/${urlBelow(publicPath, path)}` : undefined;
  }

  /** Whether an absolute path lies in the project, in one of its packages, or among our stand-ins. */
  isInProject(path: string): boolean {
    const normal = this.inRelease(normalize(path));
    return this.#allowedFolders.some((folder) => isInside(normal, folder));
  }

  /** Whether an absolute path is one of our files, in place of a package that the project does not hold. */
  isStandIn(path: string): boolean {
    return isInside(path, OUR_VIEWS);
  }

  #linkedFile(owner: Package, path: string): string | undefined {
    if (!path.startsWith(PUBLIC_FOLDER)) return undefined;
    const below = path.slice(PUBLIC_FOLDER.length + 1);
    const link = this.#publicFolders.find(({ key, name }) => key === owner.key && `${below}/`.startsWith(`${name}/`));
    return link && join(link.folder, below.slice(link.name.length));
  }

  /** The linked folders come first, since the first prefix that fits counts. */
  #assetFoldersOf(entry: Package): [prefix: string, folder: string][] {
    const own = fileOf(entry, PUBLIC_FOLDER);
    if (own === undefined) return [];
    const prefix = this.#prefixOf(entry, own);
    const folders = this.#publicFolders
      .filter(({ key }) => key === entry.key)
      .map(({ name, folder }): [string, string] => [`${prefix}${name}/`, folder]);
    return this.isFolder(own) ? [...folders, [prefix, own]] : folders;
  }

  #prefixOf(entry: Package, folder: string): string {
    const { root, publicPath, vendorPath } = this.#layout;
    if (isInside(folder, publicPath)) return `/${urlBelow(publicPath, folder)}/`;
    const installed = entry.path === root ? '/' : `/${urlBelow(root, vendorPath)}/${entry.composerName}/`;
    return `/_assets/${md5(installed)}/`;
  }
}

/** A file of a package, or of our stand-in for a package that the project does not hold. */
function fileOf({ key, path: folder }: Package, path: string): string | undefined {
  if (folder !== undefined) return join(folder, path);
  for (const [original, standIn] of STAND_IN_FOLDERS) {
    if (`${path}/`.startsWith(`${original}/`)) return join(standIn(key), path.slice(original.length));
  }
  return undefined;
}

function urlBelow(folder: string, path: string): string {
  const url = encodePath(relative(folder, path).replaceAll(sep, '/'));
  return url !== '' && path.endsWith(sep) ? `${url}/` : url;
}
