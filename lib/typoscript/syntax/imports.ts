import { splitList, trim } from '../../php/strings.js';
import type { Import, ParsedStep } from '../program.js';
import type { LineReader } from './line-reader.js';

const IMPORT = /^@import\s*["']([^"']+)["']?/;
const ATTRIBUTE = /\b(source|condition|extensions)\s*=\s*"((?:\\.|[^"\\])*)"/gi;
const SOURCE = /^\s*(FILE|DIR)\s*:(.*)$/is;

/** `@import 'EXT:site/setup.typoscript'` */
export function parseImport(line: string, reader: LineReader): Import | undefined {
  const { origin } = reader;
  const [written, target] = IMPORT.exec(line) ?? [];
  if (written === undefined || target === undefined) return reader.fault('@import needs a path in quotes');
  reader.skipComment(line.slice(written.length));
  return { kind: 'import', form: 'import', target, endings: [], origin };
}

/** `<INCLUDE_TYPOSCRIPT: source="DIR:fileadmin/parts" extensions="ts" condition="…">` */
export function parseInclude(line: string, reader: LineReader): ParsedStep | undefined {
  const { origin } = reader;
  const attributes = new Map([...line.matchAll(ATTRIBUTE)].map(([, name = '', value]) => [name.toLowerCase(), value]));
  const [, type, target] = SOURCE.exec(attributes.get('source') ?? '') ?? [];
  if (!type || !target) return reader.fault('<INCLUDE_TYPOSCRIPT: needs source="FILE:…" or source="DIR:…"');

  const form = type.toUpperCase() === 'DIR' ? 'folder' : 'file';
  const endings = splitList(attributes.get('extensions') ?? '');
  const include: Import = { kind: 'import', form, target: trim(target), endings, origin };
  const condition = trim(attributes.get('condition') ?? '').replace(/\\(["\\])/g, '$1');
  if (condition === '') return include;
  const expression = condition.startsWith('[') && condition.endsWith(']') ? condition.slice(1, -1) : condition;
  return { kind: 'condition', expression, origin, whenTrue: [include], whenFalse: [] };
}
