import { type Awaitable, andThen } from '../../async/awaitable.js';
import { escapeHtml } from '../../php/escape.js';
import { cut } from '../../php/strings.js';
import { rawUrlDecode } from '../../php/url-encoding.js';
import type { File } from '../../records/files/file.js';
import { Folder } from '../../records/files/folder.js';
import type { FileDestination } from '../../routing/links/destination.js';
import { withPrefix } from '../public-url.js';
import { absoluteIfAsked, linkToCompleteUrl, linkToUrl } from './address-links.js';
import { Link } from './link.js';
import { type LinkJob, targetFor } from './options.js';

/** What TYPO3 refuses to keep in a storage by default. */
const DENIED_NAME = /\.(?:php[3-8]?|phpsh|phtml|pht|phar|shtml|cgi)(?:\.|$)|\.pl$|^\.htaccess$/i;
const FALLBACK_STORAGE = 0;

export function linkToFile({ kind, identifier, fragment }: FileDestination, job: LinkJob): Awaitable<Link | undefined> {
  if (identifier === '') return undefined;
  const { files } = job.context.records;
  const found: Awaitable<File | Folder | undefined> =
    kind === 'file' ? files.find(identifier) : files.folder(identifier);
  return andThen(found, (stored) => stored && linkToStored(stored, fragment, job));
}

/** A path is a file or folder where a storage holds one there, and else an address on this host. */
export function linkToPath(written: string, job: LinkJob): Awaitable<Link | undefined> {
  const { project, records } = job.context;
  const [path, fragment] = cut(written, '#');
  const place = project.paths.resolve(path.replace(/^\/+/, ''));
  if (place === undefined || !project.paths.exists(place)) return linkToPlainPath(written, job);
  const found: Awaitable<File | Folder | undefined> = project.paths.isFolder(place)
    ? records.files.folder(path)
    : records.files.find(path);
  return andThen(found, (stored) => {
    if (!stored) return linkToPlainPath(written, job);
    if (stored.storage.uid === FALLBACK_STORAGE) return linkToCompleteUrl(written, job);
    return linkToStored(stored, fragment, job);
  });
}

/** A name with a dot is a file in the public folder if there is one, and else a host. */
export function linkToName(name: string, job: LinkJob): Awaitable<Link | undefined> {
  const { paths } = job.context.project;
  const place = paths.resolve(cut(rawUrlDecode(name), '?')[0]);
  const isFile = place !== undefined && paths.exists(place) && !paths.isFolder(place);
  return isFile ? linkToPath(name, job) : linkToUrl(name, job);
}

function linkToStored(stored: File | Folder, fragment: string, job: LinkJob): Link | undefined {
  const type = stored instanceof Folder ? 'folder' : 'file';
  if (type === 'file' && DENIED_NAME.test(stored.name)) return undefined;
  const location = stored.publicUrl === null ? '' : withPrefix(stored.publicUrl, job.context);
  const url = absoluteIfAsked(fragment ? `${location}#${fragment}` : location, job);
  return new Link(type, url, job.text || escapeHtml(rawUrlDecode(location)), targetFor('fileTarget', job));
}

function linkToPlainPath(path: string, job: LinkJob): Link {
  if (path.startsWith('/')) return linkToUrl(path, job);
  const url = absoluteIfAsked(withPrefix(path, job.context), job);
  return new Link('file', url, job.text || escapeHtml(rawUrlDecode(path)), targetFor('fileTarget', job));
}
