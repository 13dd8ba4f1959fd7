import { arrayFrom, isArray, type PhpArray } from '../../php/arrays.js';
import { toText } from '../../php/casts.js';
import { messageOf } from '../../text/logger.js';
import { ProjectError } from '../problems.js';
import { documentOf } from './document.js';

/** Shared parts are usual in site files. This many still cannot blow a small file up. */
const MAX_ALIASES = 2000;

/** The content of a YAML file as ordered arrays. An empty file has no entries. */
export function parseYaml(text: string, file: string): PhpArray {
  const document = documentOf(text, file);
  try {
    const content = toPhp(document.toJS({ mapAsMap: true, maxAliasCount: MAX_ALIASES })) ?? [];
    if (isArray(content)) return content;
  } catch (error) {
    throw new ProjectError({ file, message: messageOf(error) });
  }
  throw new ProjectError({ file, message: 'holds a single value, where named entries are expected' });
}

function toPhp(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toPhp);
  if (value instanceof Map) return arrayFrom([...value].map(([key, item]) => [toText(key), toPhp(item)]));
  return value;
}
