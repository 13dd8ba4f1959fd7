import { toJson } from './embed.js';
import { encode, Json, labelsOf } from './encode.js';

/** Gives a function that writes the object with these keys, from a value for each. Undefined leaves its key out. */
export function objectWriter(keys: readonly string[]): (values: readonly unknown[]) => Json {
  // A repeated key replaces the earlier one, and keys that count from 0 make a list.
  if (new Set(keys).size < keys.length || keys.includes('0')) return (values) => toJson(toMap(keys, values));

  const labels = keys.map(labelsOf);
  return (values) => {
    let text = '';
    let index = 0;
    for (const { first, later } of labels) {
      const value = values[index++];
      if (value !== undefined) text += (text === '' ? first : later) + encode(value);
    }
    return new WrittenObject(text === '' ? '[]' : `${text}}`, keys, values);
  };
}

/** Most objects are never looked at again, so their data is put together only on request. */
class WrittenObject extends Json {
  constructor(
    text: string,
    private readonly keys: readonly string[],
    private readonly values: readonly unknown[],
  ) {
    super(text, undefined);
  }

  override get data(): unknown {
    return toMap(this.keys, this.values);
  }

  override item(key: string): unknown {
    return this.values[this.keys.indexOf(key)];
  }
}

function toMap(keys: readonly string[], values: readonly unknown[]): Map<string, unknown> {
  const entries = keys.map((key, index) => [key, values[index]] as const);
  return new Map(entries.filter(([, value]) => value !== undefined));
}
