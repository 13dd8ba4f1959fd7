/** The elements and attributes that rich text may have: those that TYPO3's default sanitiser lets through. */
import { words } from '../../php/strings.js';

const LINK_SCHEMES = words(`
  http https mailto tel afp facetime file ftp geo git irc ircs jabber maps mid news nfs s3 sftp skype slack smb sms
  snews spotify svn vnc webcal xmpp`);
const SOURCE_SCHEMES = words('http https cid');
const LOCAL_ADDRESS = /^(?:\/(?!\/)|[^/:][^:]*$)/;
const SCHEME = /^[a-z\d]+(?=:)/i;
const MEDIA_DATA = /^data:(?:audio|image|video)\/[^;,]+(?:;(?:base64)?)?,/;
const ONE_WORD = /^\w*$/;

const GLOBAL_ATTRIBUTES = `
  class dir id itemid itemprop itemref itemscope itemtype lang nonce role style tabindex title translate xml:lang`;
const OPEN_ATTRIBUTE = /^(?:aria|data)-[\w.:-]*$/;

const PLAIN_ELEMENTS = words(`
  abbr acronym address article aside b bdi bdo big blockquote br button center cite code data datalist dd del details
  dfn dialog div dl dt em figcaption figure footer h1 h2 h3 h4 h5 h6 header hr i ins kbd legend main mark menu meter
  nav nobr output p picture pre progress q rb rp rt rtc ruby s samp section small span strike strong sub summary sup
  time tt u ul var wbr`);

const TABLE_LAYOUT = 'align bgcolor valign';
const PLAYER = 'autoplay controls loop muted preload src';

const OWN_ATTRIBUTES: Readonly<Record<string, string>> = {
  a: 'charset download href hreflang name ping referrerpolicy rel rev target type',
  audio: PLAYER,
  caption: 'align',
  col: `${TABLE_LAYOUT} span width`,
  colgroup: `${TABLE_LAYOUT} span`,
  font: 'color face size',
  img: 'align alt border decoding fetchpriority height loading name sizes src srcset width',
  label: 'for',
  li: 'type value',
  meta: 'content',
  ol: 'reversed start type',
  source: 'media sizes src srcset type',
  table: `${TABLE_LAYOUT} border cellpadding cellspacing summary`,
  tbody: TABLE_LAYOUT,
  td: `${TABLE_LAYOUT} abbr axis colspan headers height rowspan scope width`,
  tfoot: TABLE_LAYOUT,
  th: `${TABLE_LAYOUT} colspan rowspan scope`,
  thead: TABLE_LAYOUT,
  tr: TABLE_LAYOUT,
  track: 'default kind label src srclang',
  video: `${PLAYER} height playsinline poster width`,
};

const globalAttributes = words(GLOBAL_ATTRIBUTES);

/** For each allowed element, the names of its attributes. */
export const ALLOWED_ELEMENTS: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  ...[...PLAIN_ELEMENTS].map((name) => [name, globalAttributes] as const),
  ...Object.entries(OWN_ATTRIBUTES).map(([name, own]) => [name, words(`${GLOBAL_ATTRIBUTES} ${own}`)] as const),
]);

/** Elements that are dropped when no attribute of theirs is left. */
export const NEEDS_ATTRIBUTES = words('img meta track');

export function isAllowedAttribute(names: ReadonlySet<string>, name: string, value: string): boolean {
  if (!names.has(name)) return OPEN_ATTRIBUTE.test(name);
  if (name === 'href') return leadsTo(value, LINK_SCHEMES) || value.startsWith('t3://');
  if (name === 'src') return leadsTo(value, SOURCE_SCHEMES) || MEDIA_DATA.test(value);
  return name !== 'content' || ONE_WORD.test(value);
}

function leadsTo(address: string, schemes: ReadonlySet<string>): boolean {
  return LOCAL_ADDRESS.test(address) || schemes.has(SCHEME.exec(address)?.[0].toLowerCase() ?? '');
}
