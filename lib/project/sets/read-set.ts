import { join } from 'node:path';
import { itemAtPath, type PhpArray } from '../../php/arrays.js';
import { toText } from '../../php/casts.js';
import { listOf, type Mapping, mappingOf } from '../mapping.js';
import { ProjectError } from '../problems.js';
import { loadYaml, type YamlSources } from '../yaml/load.js';
import { parseYaml } from '../yaml/parse.js';
import type { SettingDefinition, SiteSet } from './site-set.js';

/** Reads the set in a folder, whose reference is `EXT:key/Configuration/Sets/Name/`. */
export function readSet(folder: string, reference: string, sources: YamlSources): SiteSet {
  const parsed = (name: string): Mapping => {
    const file = join(folder, name);
    return mappingOf(parseYaml(sources.paths.readText(file) ?? '', file));
  };
  const config = parsed('config.yaml');
  const name = toText(config.name);
  if (name === '') throw new ProjectError({ file: join(folder, 'config.yaml'), message: 'the set has no name' });

  // Definitions are mostly labels, and so the longest files. They wait until a site uses the set.
  let definitions: ReadonlyMap<string, SettingDefinition> | undefined;
  return {
    name,
    folder,
    typoScript: toText(config.typoscript) || reference,
    pageTsConfig: toText(config.pagets) || `${reference}page.tsconfig`,
    dependencies: listOf(config.dependencies).map(toText),
    optionalDependencies: listOf(config.optionalDependencies).map(toText),
    get definitions() {
      definitions ??= definitionsOf(parsed('settings.definitions.yaml'));
      return definitions;
    },
    get settings() {
      return loadYaml(join(folder, 'settings.yaml'), sources) ?? mappingOf(config.settings);
    },
    get routeEnhancers(): PhpArray {
      return mappingOf(itemAtPath(loadYaml(join(folder, 'route-enhancers.yaml'), sources), ['routeEnhancers']));
    },
  };
}

function definitionsOf({ settings }: Mapping): Map<string, SettingDefinition> {
  return new Map(
    Object.entries(mappingOf(settings)).map(([name, entry]) => {
      const { type, default: value = null, options } = mappingOf(entry);
      return [name, { type: toText(type), default: value, options: mappingOf(options) }];
    }),
  );
}
