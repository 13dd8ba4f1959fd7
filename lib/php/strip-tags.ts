const TAG_START = /<(?![ \t\n\r\f\v])/g;
const TAG_NAME = /^<\/?([^\s>]*?)\/?[\s>]/;

/** PHP's `strip_tags`. `allowed` names the tags that stay, as in `<a><b>`. */
export function stripTags(html: string, allowed = ''): string {
  const source = html.replaceAll('\0', '');
  const allowedTags = allowed.toLowerCase();
  let text = '';
  let position = 0;
  for (let start = nextTag(source, 0); start !== -1; start = nextTag(source, position)) {
    text += source.slice(position, start);
    position = endOfTag(source, start);
    if (position === -1) return text;
    if (allowedTags === '') continue;
    const tag = source.slice(start, position);
    if (allowedTags.includes(`<${TAG_NAME.exec(tag)?.[1]?.toLowerCase()}>`)) text += tag;
  }
  return text + source.slice(position);
}

function nextTag(html: string, from: number): number {
  TAG_START.lastIndex = from;
  return TAG_START.exec(html)?.index ?? -1;
}

/** The position after the tag, comment or processing instruction that begins at `start`; -1 if it never ends. */
function endOfTag(html: string, start: number): number {
  if (html.startsWith('<!--', start)) return after(html, '-->', start + 2);
  if (html.startsWith('<?', start)) return after(html, '?>', start + 1);
  let depth = 0;
  for (let at = start; at < html.length; at++) {
    const character = html.charAt(at);
    if (character === '"' || character === "'") {
      at = html.indexOf(character, at + 1);
      if (at === -1) return -1;
    } else if (character === '<' && html.charAt(at + 1).trim() !== '') {
      depth++;
    } else if (character === '>' && --depth <= 0) {
      return at + 1;
    }
  }
  return -1;
}

function after(html: string, ending: string, from: number): number {
  const index = html.indexOf(ending, from);
  return index === -1 ? -1 : index + ending.length;
}
