const SPECIAL = /[&<>"']/;
const SPECIAL_OUTSIDE_ENTITIES = /&(?![a-z][a-z\d]*;|#\d+;|#x[\da-f]+;)|[<>"']/gi;
const ESCAPED = /&(?:amp|lt|gt|quot|#0*39|#x0*27);/g;

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#039;',
};
const CHARACTERS: Readonly<Record<string, string>> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"' };

/** PHP's `htmlspecialchars`. A loop, since this is the hottest function of a page and `replace` is slower. */
export function escapeHtml(text: string): string {
  const first = text.search(SPECIAL);
  if (first === -1) return text;
  let escaped = '';
  let copied = 0;
  for (let at = first; at < text.length; at++) {
    const entity = entityFor(text.charCodeAt(at));
    if (entity === undefined) continue;
    escaped += text.slice(copied, at) + entity;
    copied = at + 1;
  }
  return escaped + text.slice(copied);
}

/** `htmlspecialchars` that leaves the entities which are already in the text. */
export function escapeHtmlOnce(text: string): string {
  return text.replace(SPECIAL_OUTSIDE_ENTITIES, (character) => ENTITIES[character] ?? character);
}

/** PHP's `htmlspecialchars_decode`. */
export function unescapeHtml(text: string): string {
  return text.replace(ESCAPED, (entity) => CHARACTERS[entity] ?? "'");
}

function entityFor(code: number): string | undefined {
  switch (code) {
    case 0x22:
      return '&quot;';
    case 0x26:
      return '&amp;';
    case 0x27:
      return '&#039;';
    case 0x3c:
      return '&lt;';
    case 0x3e:
      return '&gt;';
    default:
      return undefined;
  }
}
