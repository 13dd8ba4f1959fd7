import type { Logger } from '../text/logger.js';
import type { Labels } from './labels/labels.js';
import type { AddedTypoScript } from './packages/local-configuration.js';
import type { Packages } from './packages/packages.js';
import type { Paths } from './paths.js';
import type { Problems } from './problems.js';
import type { SiteSet } from './sets/site-set.js';
import type { Settings } from './settings/settings.js';
import type { Site } from './sites/site.js';

/** A TYPO3 project as it lies on disk. */
export interface Project {
  /** The absolute path of the project. */
  readonly root: string;
  /** The absolute path of the web root. */
  readonly publicPath: string;
  /** The absolute path of `var`, with TYPO3's caches and language packs. */
  readonly varPath: string;
  /** The absolute path of the folder that holds `sites`. */
  readonly configPath: string;
  /** The application context, such as `Production/Staging`. */
  readonly context: string;
  /** TYPO3's major version. */
  readonly version: number;
  readonly settings: Settings;
  readonly packages: Packages;
  readonly paths: Paths;
  readonly sites: readonly Site[];
  /** All usable sets by name, in the order in which they load. */
  readonly sets: ReadonlyMap<string, SiteSet>;
  readonly labels: Labels;
  readonly addedTypoScript: readonly AddedTypoScript[];
  readonly problems: Problems;
}

export interface ProjectOptions {
  readonly context?: string;
  readonly logger?: Logger;
}

export async function loadProject(root: string, _options: ProjectOptions = {}): Promise<Project> {
  throw new Error(`${root}: projects cannot be read yet`);
}
