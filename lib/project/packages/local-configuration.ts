/** TypoScript that a package's `ext_localconf.php` adds to every site. */
export interface AddedTypoScript {
  readonly kind: 'setup' | 'constants';
  readonly text: string;
  readonly file: string;
  readonly line: number;
  /** The static include that it follows, or `defaultContentRendering`. Undefined: before all templates. */
  readonly after: string | undefined;
  /** Whether sites that use sets get it too. */
  readonly inSiteSets: boolean;
}
