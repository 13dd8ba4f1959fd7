import type { PhpArray } from '../../php/arrays.js';
import type { Mapping } from '../mapping.js';

export interface SettingDefinition {
  readonly type: string;
  readonly default: unknown;
  /** Such as `min` and `max`. */
  readonly options: Mapping;
}

/** A folder in a package's `Configuration/Sets`: TypoScript, TSconfig and settings that sites depend on by name. */
export interface SiteSet {
  readonly name: string;
  /** The absolute path of the folder. */
  readonly folder: string;
  /** The reference of the folder with `setup.typoscript` and `constants.typoscript`: `EXT:key/…/`. */
  readonly typoScript: string;
  /** The reference of its page TSconfig, which need not exist. */
  readonly pageTsConfig: string;
  readonly dependencies: readonly string[];
  readonly optionalDependencies: readonly string[];
  readonly definitions: ReadonlyMap<string, SettingDefinition>;
  readonly settings: PhpArray;
  readonly routeEnhancers: PhpArray;
}
