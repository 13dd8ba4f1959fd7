import { withVariable } from '../../fluid/runtime/variable.js';
import { arrayFrom, entriesOf, isArray, itemAtPath, type PhpArray } from '../../php/arrays.js';
import { mappingOf } from '../../project/mapping.js';
import { flexFormValues } from '../../records/flex-form.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Context } from '../context.js';
import type { Processor } from '../extension.js';

/** flex-form: the values of a FlexForm field of `data`. */
export const flexFormProcessor: Processor = (conf, compile) => {
  const properties = compile.properties(conf, ['fieldName', 'as']);
  const process = conf.has('dataProcessing') ? compile.processing(conf) : undefined;
  return async (variables, context) => {
    const { fieldName, as } = await properties(context);
    const xml = itemAtPath(variables, ['data', fieldName || 'pi_flexform']);
    if (typeof xml !== 'string') return variables;
    const values = await withFiles(flexFormValues(xml), conf.child('references'), context);
    // TYPO3 gives nested processors a record whose only field, 0, holds the values.
    const processed = await process?.({ ...mappingOf(values) }, context.forRecord('', { 0: values }));
    return withVariable(variables, as || 'flexFormData', processed ?? values);
  };
};

/** Replaces each value that `references` names with the files that the record holds under the given field name. */
async function withFiles(values: PhpArray, references: Conf, context: Context): Promise<PhpArray> {
  if (!references.hasChildren) return values;
  const entries = entriesOf(values);
  for (const entry of entries) {
    const [name, value] = entry;
    const node = references.child(String(name));
    if (node.value) entry[1] = await context.records.files.referencesOf(context.table, node.value, context.record);
    else if (isArray(value)) entry[1] = await withFiles(value, node, context);
  }
  return arrayFrom(entries);
}
