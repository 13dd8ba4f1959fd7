import { isComment, readTag, splitMarkup } from './tokens.js';

const SPACES = /^ *$/;
const SPACES_OF_ANY_KIND = /^(?: |&nbsp;)*$/;

/** Removes the elements that hold only spaces, and those that become empty by it. */
export function withoutEmptyTags(html: string, mayGo: (name: string) => boolean, ignoresNoBreakSpace: boolean): string {
  const blank = ignoresNoBreakSpace ? SPACES_OF_ANY_KIND : SPACES;
  const kept: string[] = [];
  /** The start tags after which nothing but spaces has come. */
  let stillEmpty: { name: string; place: number }[] = [];
  for (const [index, part] of splitMarkup(html).entries()) {
    const tag = index % 2 === 1 && !isComment(part) ? readTag(part) : undefined;
    const start = stillEmpty.at(-1);
    if (tag?.isEnd && start?.name === tag.name) {
      kept.length = start.place;
      stillEmpty.pop();
      continue;
    }
    if (tag && !tag.isEnd && mayGo(tag.name)) stillEmpty.push({ name: tag.name, place: kept.length });
    else if (!blank.test(part)) stillEmpty = [];
    kept.push(part);
  }
  return kept.join('');
}
