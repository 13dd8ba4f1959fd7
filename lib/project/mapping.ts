import { entriesOf, isArray, isPlainObject, valuesOf } from '../php/arrays.js';

/** A part of a configuration file with named entries. */
export type Mapping = Readonly<Record<string, unknown>>;

/** The named entries of a value from a configuration file. Anything but an array has none. */
export function mappingOf(value: unknown): Mapping {
  if (isPlainObject(value)) return value;
  return isArray(value) ? Object.fromEntries(entriesOf(value)) : {};
}

/** The items of a value from a configuration file. Anything but an array has none. */
export function listOf(value: unknown): readonly unknown[] {
  return isArray(value) ? valuesOf(value) : [];
}
