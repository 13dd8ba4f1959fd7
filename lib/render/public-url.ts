import { toBool } from '../php/casts.js';
import { rawUrlEncode } from '../php/url-encoding.js';
import type { Context } from './context.js';
import type { Service } from './services.js';

const EXTERNAL = /^(?:[a-z][a-z\d+.-]*:)?\/\//i;
const ORIGIN_AND_REST = /^([^/]*\/\/[^/?#]*)(.*)$/s;
const UNFIT_FOR_URL = /[^\w.~!$&'()*+,;=:@/?#%-]+/g;
const NAME_QUERY_FRAGMENT = /^([^?#]*)(\?[^#]*)?(#.*)?$/s;

/** An extension that serves files from another address. Only the stand-in for headless needs it, so it is no public hook. */
export interface FileMover {
  moveFile(url: string, context: Context): string;
}

const fileMovers: Service<FileMover[]> = ({ registry }) =>
  registry.extensions.filter((extension): extension is typeof extension & FileMover => 'moveFile' in extension);

const pathsByPrintedUrl = (): Map<string, string> => new Map();

export function isExternalUrl(url: string): boolean {
  return EXTERNAL.test(url);
}

/** What goes before the path of a public file: `/`, the mount path, `config.absRefPrefix`, or the host as well. */
export function urlPrefix({ config, request }: Context): string {
  if (config.flag('forceAbsoluteUrls')) return `${request.origin}${request.mountPath}/`;
  const configured = config.text('absRefPrefix', 'auto').trim();
  return configured === 'auto' ? `${request.mountPath}/` : configured;
}

/** A path below the public folder, such as `/fileadmin/a.jpg`, as the page prints it. */
export function withPrefix(path: string, context: Context): string {
  const url = context.services.use(fileMovers).reduce((moved, mover) => mover.moveFile(moved, context), path);
  const printed = isExternalUrl(url) ? url : urlPrefix(context) + withoutFirstSlash(url);
  if (printed !== path) context.rendering.use(pathsByPrintedUrl).set(printed, path);
  return printed;
}

/** The path behind a URL that this page has printed, so that a `publicUrl` can name a picture. Other texts stay. */
export function withoutPrefix(url: string, { rendering }: Context): string {
  return rendering.use(pathsByPrintedUrl).get(url) ?? url;
}

/** The same with scheme and host, whatever `config` says. */
export function absoluteUrl(path: string, context: Context): string {
  return withHost(withPrefix(path, context), context);
}

/** A URL that has its prefix already, with the scheme and host of the request if it lacks them. */
export function withHost(url: string, { request }: Context): string {
  return isExternalUrl(url) ? url : `${request.origin}/${withoutFirstSlash(url)}`;
}

function withoutFirstSlash(path: string): string {
  return path.startsWith('/') ? path.slice(1) : path;
}

/**
 * The address of what TypoScript or a template names: `EXT:…`, a path below the public folder, or a URL. A file gets
 * a suffix that changes with it, and keeps its query and fragment. Undefined where the name leads to no public place.
 */
export function resourceUrl(reference: string, context: Context, isVersioned = true): string | undefined {
  const hasSystemResources = context.project.typo3.has('systemResources');
  if (isExternalUrl(reference)) return hasSystemResources ? wellFormed(reference) : reference;
  if (reference.startsWith('URI:')) return reference.slice('URI:'.length);
  const path = resourceUrlPath(reference, context, isVersioned);
  if (path === undefined) return undefined;
  // Up to TYPO3 13, `config` has no say in these addresses.
  return hasSystemResources ? withPrefix(path, context) : context.request.mountPath + path;
}

/** The same for a file, as a path from `/` with no prefix. */
export function resourceUrlPath(reference: string, { project }: Context, isVersioned = true): string | undefined {
  const { paths, settings } = project;
  const [, name = '', query = '', fragment = ''] = NAME_QUERY_FRAGMENT.exec(reference) ?? [];
  const file = paths.resolve(name);
  const path = paths.publicUrl(name);
  if (file === undefined || path === undefined) return undefined;
  const version = isVersioned ? paths.version(file) : undefined;
  if (version === undefined) return path + query + fragment;
  const versioned = toBool(settings.get('FE/versionNumberInFilename'))
    ? path.replace(/(\.\w+)$/, `.${version}$1`) + query
    : `${path}${query ? `${query}&` : '?'}${version}`;
  return versioned + fragment;
}

/** With what a URL may not hold encoded, such as the bar in the address of web fonts. */
function wellFormed(url: string): string {
  const [, origin = '', rest = ''] = ORIGIN_AND_REST.exec(url) ?? [];
  return origin + rest.replace(UNFIT_FOR_URL, rawUrlEncode);
}
