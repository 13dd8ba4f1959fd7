import { arrayOrEmpty, entriesOf, isArray, itemOf, type PhpArray, valuesOf } from '../../php/arrays.js';
import { toText } from '../../php/casts.js';
import { reachableFrom } from '../../project/dependency-order.js';
import type { Paths } from '../../project/paths.js';
import type { Services } from '../services.js';
import { readPackageFile } from '../templates/package-configuration.js';

/** What a package's `Configuration/JavaScriptModules.php` says. */
interface PackageModules {
  readonly dependencies: readonly string[];
  /** File references by specifier. A specifier that ends in a slash stands for a folder. */
  readonly imports: ReadonlyMap<string, string>;
}

/** The JavaScript modules that the project's packages offer. */
class ImportMaps {
  #packages: ReadonlyMap<string, PackageModules> | undefined;

  constructor(private readonly services: Services) {}

  /** The key of the last package that has a module. */
  ownerOf(specifier: string): string | undefined {
    return [...this.#all()].findLast(([, { imports }]) => referenceOf(specifier, imports))?.[0];
  }

  /** The imports of these packages and of those that they depend on. */
  importsOf(keys: readonly string[]): Map<string, string> {
    const packages = this.#all();
    const needed = reachableFrom(keys, (key) => packages.get(key)?.dependencies ?? []);
    return new Map([...packages].flatMap(([key, { imports }]) => (needed.has(key) ? [...imports] : [])));
  }

  flush(): void {
    this.#packages = undefined;
  }

  #all(): ReadonlyMap<string, PackageModules> {
    const { project } = this.services;
    this.#packages ??= new Map(
      project.packages.list.map((owner) => {
        const configuration = readPackageFile(owner, 'Configuration/JavaScriptModules.php', project) ?? [];
        return [owner.key, modulesFrom(configuration, project.paths)];
      }),
    );
    return this.#packages;
  }
}

export const importMaps = (services: Services): ImportMaps => new ImportMaps(services);

/** Each file of a folder gets its own entry too, so that its address can carry its version. */
function modulesFrom(configuration: PhpArray, paths: Paths): PackageModules {
  const written = entriesOf(arrayOrEmpty(itemOf(configuration, 'imports'))).map(([specifier, address]) => ({
    specifier: String(specifier),
    reference: toText(isArray(address) ? itemOf(address, 'path') : address),
    excluded: valuesOf(isArray(address) ? arrayOrEmpty(itemOf(address, 'exclude')) : []).map(toText),
  }));
  const imports = new Map(written.map(({ specifier, reference }) => [specifier, reference]));
  for (const { specifier, reference, excluded } of written.filter((entry) => entry.specifier.endsWith('/'))) {
    const folder = paths.resolve(reference);
    const files = folder === undefined ? [] : paths.filesBelow(folder);
    for (const name of files.filter((file) => file.endsWith('.js'))) {
      const isExcluded = excluded.some((start) => (reference + name).startsWith(start));
      if (!isExcluded && !imports.has(specifier + name)) imports.set(specifier + name, reference + name);
    }
  }
  return { dependencies: valuesOf(arrayOrEmpty(itemOf(configuration, 'dependencies'))).map(toText), imports };
}

/** The file of a module: by an entry of its own, or else by that of its folder. */
export function referenceOf(specifier: string, imports: ReadonlyMap<string, string>): string | undefined {
  if (imports.has(specifier)) return imports.get(specifier);
  const folder = [...imports.keys()].find((key) => key.endsWith('/') && specifier.startsWith(key));
  return folder && imports.get(folder) + specifier.slice(folder.length);
}
