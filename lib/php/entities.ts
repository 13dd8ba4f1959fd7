/** The entities of HTML 4, which are those that PHP knows. A name with no number has the code point after the last. */
const TABLE = `
  quot=34 amp=38 lt=60 gt=62 nbsp=160 iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg
  plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc
  Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc
  Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig
  ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash
  ugrave uacute ucirc uuml yacute thorn yuml OElig=338 oelig Scaron=352 scaron Yuml=376 fnof=402 circ=710 tilde=732
  Alpha=913 Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho Sigma=931 Tau Upsilon
  Phi Chi Psi Omega alpha=945 beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf
  sigma tau upsilon phi chi psi omega thetasym=977 upsih piv=982 ensp=8194 emsp thinsp=8201 zwnj=8204 zwj lrm rlm
  ndash=8211 mdash lsquo=8216 rsquo sbquo ldquo=8220 rdquo bdquo dagger=8224 Dagger bull hellip=8230 permil=8240
  prime=8242 Prime lsaquo=8249 rsaquo oline=8254 frasl=8260 euro=8364 image=8465 weierp=8472 real=8476 trade=8482
  alefsym=8501 larr=8592 uarr rarr darr harr crarr=8629 lArr=8656 uArr rArr dArr hArr forall=8704 part=8706 exist
  empty=8709 nabla=8711 isin notin ni=8715 prod=8719 sum=8721 minus lowast=8727 radic=8730 prop=8733 infin ang=8736
  and=8743 or cap cup int there4=8756 sim=8764 cong=8773 asymp=8776 ne=8800 equiv le=8804 ge sub=8834 sup nsub
  sube=8838 supe oplus=8853 otimes=8855 perp=8869 sdot=8901 lceil=8968 rceil lfloor rfloor lang=9001 rang loz=9674
  spades=9824 clubs=9827 hearts=9829 diams`;

const ENTITY = /&(?:([a-z][a-z\d]{1,7})|#(\d{1,8})|#x([\da-f]{1,7}));/gi;
const ENTITY_OR_SPECIAL = /&(?:[a-z][a-z\d]{1,7};|#\d{1,8};|#x[\da-f]{1,7};)?|[<>"]/gi;
const SPECIAL = /[&<>"]/;
const NAMED_CHARACTER = /[&<>"'\u00A0-\u2666]/g;
const ENTITY_OR_NAMED_CHARACTER = new RegExp(`${ENTITY.source}|${NAMED_CHARACTER.source}`, 'gi');
/** Control characters and surrogates, which PHP leaves as entities. */
const UNPRINTABLE = /[^\t\n\r\P{Cc}]|\p{Cs}/u;
const LAST_CODE_POINT = 0x10ffff;

const characters = readTable();
const entities = new Map([...characters].map(([name, character]) => [character, `&${name};`])).set("'", '&#039;');

/** PHP's `htmlspecialchars` with `ENT_COMPAT` and no double encoding: known entities and single quotes stay. */
export function escapeKeepingEntities(text: string): string {
  return SPECIAL.test(text) ? text.replace(ENTITY_OR_SPECIAL, encodeUnlessKnown) : text;
}

/** PHP's `htmlentities`. */
export function encodeEntities(text: string, { keepQuotes = false, doubleEncode = true } = {}): string {
  return text.replace(doubleEncode ? NAMED_CHARACTER : ENTITY_OR_NAMED_CHARACTER, (found) =>
    keepQuotes && (found === '"' || found === "'") ? found : encodeUnlessKnown(found),
  );
}

/** PHP's `html_entity_decode` with `ENT_COMPAT`, which leaves single quotes encoded. */
export function decodeEntities(text: string, { keepQuotes = false } = {}): string {
  return text.replace(ENTITY, (entity, name?: string, decimal?: string, hex?: string) => {
    const character = name === undefined ? characterAt(Number(decimal ?? `0x${hex}`)) : characters.get(name);
    return character === undefined || character === "'" || (keepQuotes && character === '"') ? entity : character;
  });
}

function encodeUnlessKnown(found: string): string {
  if (found.length === 1) return entities.get(found) ?? found;
  const name = found.slice(1, -1);
  const isKnown = name.startsWith('#') ? Number(`0${name.slice(1)}`) <= LAST_CODE_POINT : characters.has(name);
  return isKnown ? found : `&amp;${found.slice(1)}`;
}

function characterAt(codePoint: number): string | undefined {
  const character = codePoint > LAST_CODE_POINT ? '\0' : String.fromCodePoint(codePoint);
  return UNPRINTABLE.test(character) ? undefined : character;
}

function readTable(): Map<string, string> {
  const table = new Map<string, string>();
  let codePoint = 0;
  for (const [, name = '', number] of TABLE.matchAll(/(\w+)(?:=(\d+))?/g)) {
    codePoint = number === undefined ? codePoint + 1 : Number(number);
    table.set(name, String.fromCodePoint(codePoint));
  }
  return table;
}
