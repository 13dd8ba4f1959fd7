import { andThen } from '../../async/awaitable.js';
import type { MemberReader } from '../../fluid/engine.js';
import { member } from '../../fluid/runtime/member.js';
import { Folder } from '../../records/files/folder.js';
import { Resource } from '../../records/files/resource.js';
import { Context } from '../context.js';
import { withPrefix } from '../public-url.js';

/** `{file.publicUrl}`. A file is shared between requests and knows only its path, so the page adds its own prefix here. */
export const readPublicUrl: MemberReader = (given, host) =>
  andThen(given, (holder) => {
    const isStored = holder instanceof Resource || holder instanceof Folder;
    if (!isStored || !(host instanceof Context)) return member(holder, 'publicUrl');
    return holder.publicUrl && withPrefix(holder.publicUrl, host);
  });
