export interface Settings {
  /** A value of `TYPO3_CONF_VARS` by its path, such as `FE/cacheHash/enforceValidation`, or TYPO3's default. */
  get(path: string): unknown;
  readonly timeZone: string;
  readonly encryptionKey: string;
  /** `mysql://…` or `sqlite:…`. */
  readonly databaseUrl: string | undefined;
}
