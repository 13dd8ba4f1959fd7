import { arrayFrom, entriesOf, itemAtPath, itemOf, type PhpArray } from '../../php/arrays.js';
import { SiteSettings, singleValues } from '../sites/site-settings.js';
import { typedValue } from './setting-types.js';
import type { SettingDefinition, SiteSet } from './site-set.js';

type Setting = [name: string, value: unknown];
type Definitions = ReadonlyMap<string, SettingDefinition>;

/** A site's settings: each set's defaults and values in turn, then its own. The last value that fits its type wins. */
export function composeSettings(sets: readonly SiteSet[], own: PhpArray): SiteSettings {
  const definitions = new Map<string, SettingDefinition>();
  const given: Setting[] = [];
  for (const set of sets) {
    for (const [name, definition] of set.definitions) {
      definitions.set(name, definition);
      given.push([name, typedValue(definition.default, definition)]);
    }
    given.push(...settingsIn(set.settings, definitions));
  }
  given.push(...settingsIn(own, definitions));

  // From the back, since that is the order in which TYPO3 lists them.
  const settings = new Map<string, unknown>();
  for (const [name, value] of given.toReversed()) {
    if (value !== undefined && !settings.has(name)) settings.set(name, value);
  }
  return new SiteSettings(settings);
}

/** A file may nest a setting or write its full name, which wins. One without a definition must be nested. */
function settingsIn(values: PhpArray, definitions: Definitions): Setting[] {
  const typed = (name: string, value: unknown): Setting[] => {
    const definition = definitions.get(name);
    return definition && value !== undefined ? [[name, typedValue(value, definition)]] : [];
  };
  const nested = [...definitions.keys()].flatMap((name) => typed(name, itemAtPath(values, name.split('.'))));
  const named = [...definitions.keys()].flatMap((name) => typed(name, itemOf(values, name)));
  const others = arrayFrom(entriesOf(values).filter(([key]) => !definitions.has(String(key))));
  const isTaken = ([name]: Setting): boolean => nested.some(([taken]) => `${name}.`.startsWith(`${taken}.`));
  return [...nested, ...singleValues('', others).filter((setting) => !isTaken(setting)), ...named];
}
