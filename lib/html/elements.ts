/** What the parser has to know about HTML's elements. The rules are those of the parser behind TYPO3's sanitiser. */

/** A set of the words in a text. */
export function words(list: string): ReadonlySet<string> {
  return new Set(list.split(/\s+/).filter((word) => word !== ''));
}

export const VOID_ELEMENTS = words(`
  area base basefont bgsound br col command embed frame hr img input isindex keygen link meta param source track wbr`);

/** Elements whose content is taken as written, with no tags and no entities. */
export const RAW_TEXT_ELEMENTS = words('iframe noembed noframes script style');

/** Elements that end the paragraph which is open. */
export const ENDS_PARAGRAPH = words(`
  address article aside blockquote canvas center dd details dialog dir div dl fieldset figcaption figure footer form
  h1 h2 h3 h4 h5 h6 header hgroup hr listing menu nav noscript ol output p plaintext pre section summary table tfoot ul
  xmp`);

const DEFINITION = ['dt', 'dd'];
const RUBY_TEXT = ['rt', 'rp'];
const CELL = ['td', 'th'];
const TABLE_SECTION = [...CELL, 'tr', 'thead', 'tbody', 'tfoot'];

/** For a start tag, the open elements whose end tag it implies, from the inside out. */
export const IMPLIED_ENDS: ReadonlyMap<string, readonly string[]> = new Map([
  ['li', ['li']],
  ['dt', DEFINITION],
  ['dd', DEFINITION],
  ['rt', RUBY_TEXT],
  ['rp', RUBY_TEXT],
  ['option', ['option']],
  ['optgroup', ['optgroup']],
  ['td', CELL],
  ['th', CELL],
  ['tr', [...CELL, 'tr']],
  ['thead', TABLE_SECTION],
  ['tbody', TABLE_SECTION],
  ['tfoot', TABLE_SECTION],
]);
