import { isArray } from '../../../php/arrays.js';
import { decodeEntities, encodeEntities } from '../../../php/entities.js';
import { defineHelper } from '../../helper.js';

/** `encoding` is accepted for templates that set it. Text here is always Unicode. */
const SHARED_ARGUMENTS = {
  value: { type: 'mixed' },
  keepQuotes: { type: 'boolean', default: false },
  encoding: { type: 'string' },
} as const;

/** `f:format.htmlentities`: writes every character that has an entity as that entity. */
export const htmlentitiesHelper = defineHelper({
  arguments: { ...SHARED_ARGUMENTS, doubleEncode: { type: 'boolean', default: true } },
  contentArgument: 'value',
  escapeOutput: false,
  escapeChildren: false,
  render: (args) => (isText(args.value) ? encodeEntities(String(args.value), args) : args.value),
});

/** `f:format.htmlentitiesDecode`: writes entities as characters. */
export const htmlentitiesDecodeHelper = defineHelper({
  arguments: SHARED_ARGUMENTS,
  contentArgument: 'value',
  escapeOutput: false,
  escapeChildren: false,
  render: (args) => (isText(args.value) ? decodeEntities(String(args.value), args) : args.value),
});

function isText(value: unknown): boolean {
  return typeof value === 'string' || (typeof value === 'object' && value !== null && !isArray(value));
}
