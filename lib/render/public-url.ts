import type { Context } from './context.js';

const EXTERNAL = /^(?:[a-z][a-z\d+.-]*:)?\/\//i;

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
  return isExternalUrl(path) ? path : urlPrefix(context) + path.replace(/^\//, '');
}

/** The same with scheme and host, whatever `config` says. */
export function absoluteUrl(path: string, context: Context): string {
  const url = withPrefix(path, context);
  return isExternalUrl(url) ? url : `${context.request.origin}/${url.replace(/^\//, '')}`;
}

/**
 * The address of what TypoScript or a template names: `EXT:…`, a path below the public folder, or a URL. A file gets
 * a suffix that changes with it. Undefined where the name leads to no public place.
 */
export function resourceUrl(reference: string, context: Context): string | undefined {
  if (isExternalUrl(reference)) return reference;
  if (reference.startsWith('URI:')) return reference.slice('URI:'.length);
  const { paths, settings } = context.project;
  const file = paths.resolve(reference);
  const path = paths.publicUrl(reference);
  if (file === undefined || path === undefined) return undefined;
  const version = paths.version(file);
  if (version === undefined) return withPrefix(path, context);
  const isInName = settings.get('FE/versionNumberInFilename') === true;
  return withPrefix(isInName ? path.replace(/(\.\w+)$/, `.${version}$1`) : `${path}?${version}`, context);
}
