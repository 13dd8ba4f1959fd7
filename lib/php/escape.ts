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

/** Up to this length, a look at each character is quicker than a pattern. */
const SHORT_TEXT = 12;
/** From this length on, five searches for one character each are quicker than a pattern. */
const LONG_TEXT = 48;
const LAST_SPECIAL = '>'.charCodeAt(0);

/**
 * On Node 20, a library that makes `String.prototype` the prototype of a class, as Nunjucks does, slows each call of
 * a string's method. Unless these are borrowed, the loop below slows the benchmark's list page by a third.
 */
const { charCodeAt, indexOf } = String.prototype;

/** PHP's `htmlspecialchars`. This is the hottest function of a page, and `replace` is several times slower. */
export function escapeHtml(text: string): string {
  return text.length >= LONG_TEXT || hasSpecialCharacter(text) ? withEntities(text) : text;
}

/** `htmlspecialchars` that leaves the entities which are already in the text. */
export function escapeHtmlOnce(text: string): string {
  return text.replace(SPECIAL_OUTSIDE_ENTITIES, (character) => ENTITIES[character] ?? character);
}

/** PHP's `htmlspecialchars_decode`. */
export function unescapeHtml(text: string): string {
  return text.includes('&') ? text.replace(ESCAPED, (entity) => CHARACTERS[entity] ?? "'") : text;
}

function hasSpecialCharacter(text: string): boolean {
  if (text.length > SHORT_TEXT) return SPECIAL.test(text);
  for (let at = 0; at < text.length; at++) {
    const code = charCodeAt.call(text, at);
    if (code <= LAST_SPECIAL && entityFor(code) !== undefined) return true;
  }
  return false;
}

/** Jumps from one special character to the next, knowing where each of the five comes next. */
function withEntities(text: string): string {
  let ampersand = nextOf('&', text, 0);
  let less = nextOf('<', text, 0);
  let greater = nextOf('>', text, 0);
  let quote = nextOf('"', text, 0);
  let apostrophe = nextOf("'", text, 0);
  let escaped = '';
  let copied = 0;
  for (;;) {
    const at = Math.min(ampersand, less, greater, quote, apostrophe);
    if (at === text.length) return copied === 0 ? text : escaped + text.slice(copied);
    escaped += text.slice(copied, at) + entityFor(charCodeAt.call(text, at));
    copied = at + 1;
    if (at === ampersand) ampersand = nextOf('&', text, copied);
    else if (at === less) less = nextOf('<', text, copied);
    else if (at === greater) greater = nextOf('>', text, copied);
    else if (at === quote) quote = nextOf('"', text, copied);
    else apostrophe = nextOf("'", text, copied);
  }
}

function nextOf(character: string, text: string, from: number): number {
  const index = indexOf.call(text, character, from);
  return index === -1 ? text.length : index;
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
