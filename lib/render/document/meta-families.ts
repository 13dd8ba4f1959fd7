/** How a well-known meta tag is printed. */
export interface MetaRule {
  readonly attribute: string;
  /** Whether a page may have several. */
  readonly repeats?: boolean;
  /** The names that may follow it after a colon. */
  readonly details?: readonly string[];
}

export type MetaFamily = ReadonlyMap<string, MetaRule>;

const APP_DETAILS = ['iphone', 'ipad', 'googleplay'].flatMap((shop) => [`name:${shop}`, `id:${shop}`, `url:${shop}`]);

/** The families of well-known tags, in the order in which they are printed. All other tags follow them. */
export const META_FAMILIES: readonly MetaFamily[] = [
  new Map(plain('http-equiv', 'x-ua-compatible')),
  new Map([
    ...plain('name', 'application-name author description generator keywords referrer viewport robots'),
    ...plain('http-equiv', 'content-language content-type default-style refresh set-cookie'),
    ...plain('http-equiv', 'content-security-policy expires cache-control pragma'),
  ]),
  new Map([
    ...plain('property', 'og:type og:title og:description og:site_name og:url og:audio og:video og:determiner'),
    ['og:locale', { attribute: 'property', details: ['alternate'] }],
    [
      'og:image',
      { attribute: 'property', repeats: true, details: ['url', 'secure_url', 'type', 'width', 'height', 'alt'] },
    ],
  ]),
  new Map([
    ...plain('name', 'twitter:card twitter:description twitter:title'),
    ['twitter:site', { attribute: 'name', details: ['id'] }],
    ['twitter:creator', { attribute: 'name', details: ['id'] }],
    ['twitter:image', { attribute: 'name', details: ['alt'] }],
    ['twitter:player', { attribute: 'name', details: ['width', 'height', 'stream'] }],
    ['twitter:app', { attribute: 'name', details: APP_DETAILS }],
  ]),
];

const PARENTS = new Map(
  META_FAMILIES.flatMap((family) => [...family]).flatMap(([name, { details = [] }]) =>
    details.map((detail) => [`${name}:${detail}`, name]),
  ),
);

export function familyOf(name: string): MetaFamily | undefined {
  return META_FAMILIES.find((family) => family.has(name));
}

/** `og:image` for `og:image:width`. */
export function parentOf(name: string): string | undefined {
  return PARENTS.get(name);
}

function plain(attribute: string, names: string): [string, MetaRule][] {
  return names.split(' ').map((name) => [name, { attribute }]);
}
