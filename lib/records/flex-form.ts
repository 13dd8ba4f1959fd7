import { arrayFrom, type PhpArray } from '../php/arrays.js';
import { MAXIMUM_DEPTH, parseXmlArray, type XmlTree } from '../text/xml-array.js';

const CONTAINERS = ['el', '_arrayContainer'];

/** The values of a FlexForm by sheet. A name with dots, such as `settings.limit`, nests. */
export function flexFormSheets(xml: string): Map<string, XmlTree> {
  return new Map(fieldsBySheet(xml).map(([sheet, fields]) => [sheet, addValues(new Map(), fields)]));
}

/** The values of all sheets together, as templates get them. */
export function flexFormValues(xml: string): PhpArray {
  const values: XmlTree = new Map();
  for (const [, fields] of fieldsBySheet(xml)) addValues(values, fields);
  return treeToArray(values);
}

export function treeToArray(tree: XmlTree): PhpArray {
  return arrayFrom([...tree].map(([name, value]) => [name, value instanceof Map ? treeToArray(value) : value]));
}

function fieldsBySheet(xml: string): [sheet: string, fields: XmlTree][] {
  const sheets = parseXmlArray(xml).get('data');
  if (!(sheets instanceof Map)) return [];
  return [...sheets].flatMap(([sheet, languages]): [string, XmlTree][] => {
    const fields = languages instanceof Map && languages.get('lDEF');
    return fields instanceof Map ? [[sheet, fields]] : [];
  });
}

function addValues(values: XmlTree, fields: XmlTree): XmlTree {
  for (const [name, field] of fields) {
    const path = name.split('.', MAXIMUM_DEPTH);
    const key = path.pop() ?? name;
    path.reduce(branchOf, values).set(key, valueIn(field));
  }
  return values;
}

function branchOf(tree: XmlTree, name: string): XmlTree {
  const existing = tree.get(name);
  const branch: XmlTree = existing instanceof Map ? existing : new Map();
  tree.set(name, branch);
  return branch;
}

/** Strips the wrappers that the form needs: `vDEF` around a value, `el` around a section, and names with `_`. */
function valueIn(field: XmlTree | string): XmlTree | string {
  if (typeof field === 'string') return field;
  const inner = field.get('vDEF') ?? CONTAINERS.map((name) => field.get(name)).find((found) => found !== undefined);
  if (inner !== undefined) return valueIn(inner);
  return addValues(new Map(), new Map([...field].filter(([name]) => !name.startsWith('_'))));
}
