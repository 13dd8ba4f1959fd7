import { andThen } from '../../../async/awaitable.js';
import { File } from '../../../records/files/file.js';
import type { Context } from '../../context.js';
import { resourceUrl, withHost, withPrefix } from '../../public-url.js';
import { extensionNameOf } from '../../templates/extension-name.js';
import { define } from './anchor.js';
import { findResource, isResourceIdentifier, SystemResource } from './system-resource.js';

/** `f:resource`: a file or URL as an object, for `f:uri.resource` or to read its `contents`. */
export const resourceHelper = define({
  arguments: { identifier: { type: 'string', default: '' } },
  contentArgument: 'identifier',
  render: ({ identifier }, { host }) => findResource(identifier, host),
});

/** `f:uri.resource`: the address of a public file, which changes when the file does. */
export const uriResourceHelper = define({
  arguments: {
    resource: { type: 'mixed' },
    path: { type: 'string' },
    extensionName: { type: 'string' },
    absolute: { type: 'boolean', default: false },
    useCacheBusting: { type: 'boolean', default: true },
  },
  contentArgument: 'resource',
  render({ resource, path, extensionName, absolute, useCacheBusting }, { host }) {
    const isGiven = resource instanceof SystemResource || resource instanceof File;
    return andThen(
      isGiven ? resource : findResource(identifierOf(path, extensionName ?? extensionNameOf(host)), host),
      (found) => {
        const url = publicUrlOf(found, useCacheBusting, host);
        return absolute ? withHost(url, host) : url;
      },
    );
  },
});

/** `core:normalizedUrl`: the absolute address of a public file or URL. */
export const normalizedUrlHelper = define({
  arguments: { pathOrUrl: { type: 'string', default: '' } },
  contentArgument: 'pathOrUrl',
  render: ({ pathOrUrl }, { host }) =>
    andThen(findResource(pathOrUrl, host), (found) => withHost(publicUrlOf(found, true, host), host)),
});

export function publicUrlOf(found: SystemResource | File, isVersioned: boolean, context: Context): string {
  const url =
    found instanceof File ? storedUrl(found, isVersioned, context) : resourceUrl(String(found), context, isVersioned);
  if (url === undefined) throw new Error(`${found} is not public`);
  return url;
}

function identifierOf(path: string | undefined, extensionName: string | undefined): string {
  if (path === undefined) throw new Error('a resource or a path is needed');
  if (isResourceIdentifier(path)) return path;
  if (extensionName === undefined) throw new Error(`the path ${path} needs an extensionName, or EXT: in front`);
  const key = extensionName.replace(/(?<=\w)[A-Z]/g, '_$&').toLowerCase();
  return `EXT:${key}/Resources/Public/${path.replace(/^\/+/, '')}`;
}

function storedUrl({ publicUrl, sha1 }: File, isVersioned: boolean, context: Context): string | undefined {
  if (publicUrl === null) return undefined;
  const url = withPrefix(publicUrl, context);
  return isVersioned && sha1 !== '' ? `${url}${url.includes('?') ? '&' : '?'}${sha1}` : url;
}
