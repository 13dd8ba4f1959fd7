import { entriesOf } from '../../../../php/arrays.js';
import { toBool } from '../../../../php/casts.js';
import { defineHelper } from '../../../helper.js';
import { formOf } from './field.js';

/** `f:form.validationResults`: the `errors` of the form around it, in the shape that Extbase's templates expect. */
export const validationResultsHelper = defineHelper({
  arguments: { for: { type: 'string', default: '' }, as: { type: 'string', default: 'validationResults' } },
  escapeOutput: false,
  render(args, call) {
    const { errors: given = [], objectName } = formOf(call);
    const isWhole = args.for === '' || args.for === objectName;
    const fields = entriesOf(given)
      .filter(
        ([field, messages]) => toBool(messages) && (isWhole || [field, `${objectName}.${field}`].includes(args.for)),
      )
      .map(([field, messages]) => [field, [messages].flat().map(errorFrom)] as const);
    const errors = fields.flatMap(([, list]) => list);
    return call.text({ [args.as]: { errors, flattenedErrors: new Map(fields), hasErrors: errors.length > 0 } });
  },
});

function errorFrom(message: unknown): unknown {
  return typeof message === 'string' ? { message, toString: () => message } : message;
}
