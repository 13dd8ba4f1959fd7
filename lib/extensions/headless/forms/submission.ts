import { createHash } from 'node:crypto';
import { isArray, itemAtPath, itemOf, valuesOf } from '../../../php/arrays.js';
import { toInt, toText } from '../../../php/casts.js';
import { jsonDecode, jsonEncode } from '../../../php/json.js';
import { type Mapping, mappingOf } from '../../../project/mapping.js';
import type { Context } from '../../../render/context.js';
import { checkField, isUpload } from './check.js';
import { type Form, fieldsOf } from './definition.js';
import type { FormLabels } from './labels.js';

export const NAMESPACE = 'tx_form_formframework';
const HONEYPOT_NAME_LENGTH = 12;

/** Where a visitor is in a form. */
export interface Progress {
  /** From 0. One beyond the last page means that the form is complete. */
  readonly page: number;
  readonly values: ReadonlyMap<string, unknown>;
  /** By field. Undefined until something is posted. */
  readonly errors?: ReadonlyMap<string, string>;
}

export function fieldName(form: Form, identifier: unknown): string {
  return `${NAMESPACE}[${form.id}][${identifier}]`;
}

/** The field that people do not see and robots fill in, if the form has one. */
export function honeypotOf({ id, definition }: Form): string | undefined {
  if (itemAtPath(definition, ['renderingOptions', 'honeypot', 'enable']) === false) return undefined;
  return `f${createHash('sha256').update(id).digest('hex').slice(0, HONEYPOT_NAME_LENGTH)}`;
}

/** What the front end sends back in `__state`. It needs no signature, since all its values are checked again. */
export function stateOf({ page, values }: Progress): string {
  return Buffer.from(jsonEncode({ page, values })).toString('base64');
}

/** Takes in what was posted, and moves on as far as it is valid. */
export async function advance(form: Form, labels: FormLabels, context: Context): Promise<Progress> {
  const { method, body } = context.request;
  const posted = method === 'POST' ? itemAtPath(body, [NAMESPACE, form.id]) : undefined;
  if (!isArray(posted)) return { page: 0, values: new Map() };

  const state = mappingOf(jsonDecode(Buffer.from(toText(itemOf(posted, '__state')), 'base64').toString()));
  const shown = Math.min(Math.max(toInt(state.page), 0), form.pages.length - 1);
  const wanted = Math.min(Math.max(toInt(itemOf(posted, '__currentPage') ?? shown + 1), 0), shown + 1);
  const values = new Map<string, unknown>();
  for (const [index, page] of form.pages.entries()) {
    const source = mappingOf(index === shown ? posted : state.values);
    for (const field of fieldsOf(page)) values.set(toText(field.identifier), valueIn(source, field, form, context));
  }

  const honeypot = honeypotOf(form) ?? '';
  if (toText(itemOf(posted, honeypot)) !== '') {
    return { page: shown, values, errors: new Map([[honeypot, 'This field must stay empty.']]) };
  }
  for (const [index, page] of form.pages.slice(0, wanted).entries()) {
    const errors = await checkPage(page, values, index === form.pages.length - 1, labels, context);
    if (errors.size > 0) return { page: index, values, errors };
  }
  return { page: wanted, values, errors: new Map() };
}

async function checkPage(
  page: Mapping,
  values: Progress['values'],
  isLast: boolean,
  labels: FormLabels,
  context: Context,
): Promise<Map<string, string>> {
  const errors = new Map<string, string>();
  for (const field of fieldsOf(page)) {
    const value = values.get(toText(field.identifier));
    // Nothing is stored between two pages, so the file would be lost.
    const isLost = isUpload(field) && value !== null && !isLast;
    const error = isLost
      ? 'A file can be sent only with the last step.'
      : await checkField(field, value, labels, context);
    if (error !== undefined) errors.set(toText(field.identifier), error);
  }
  return errors;
}

/** A front end that posts JSON may send numbers and switches, where a form sends text. */
function valueIn(source: Mapping, field: Mapping, form: Form, context: Context): unknown {
  if (isUpload(field)) return uploadsFor(fieldName(form, field.identifier), context);
  const asText = (item: unknown): unknown => (isArray(item) ? item : toText(item));
  const value = itemOf(source, toText(field.identifier)) ?? null;
  if (value === null) return null;
  return Array.isArray(value) ? valuesOf(value).map(asText) : asText(value);
}

function uploadsFor(name: string, { request: { uploads = [] } }: Context): File | File[] | null {
  const files = uploads.filter(([sent]) => sent === name || sent.startsWith(`${name}[`)).map(([, file]) => file);
  return files.length > 1 ? files : (files[0] ?? null);
}
