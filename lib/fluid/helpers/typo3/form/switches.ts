import { andThen } from '../../../../async/awaitable.js';
import { toBool } from '../../../../php/casts.js';
import { defineHelper } from '../../../helper.js';
import { boundValue, choicesIn, FIELD_ARGUMENTS, nameField, submittedText } from './field.js';

const SWITCH_ARGUMENTS = {
  ...FIELD_ARGUMENTS,
  value: { type: 'mixed', required: true },
  checked: { type: 'boolean' },
} as const;

/** `f:form.checkbox`: checked where its property is true, or is a list that holds its value. */
export const checkboxHelper = defineHelper({
  tagName: 'input',
  arguments: { ...SWITCH_ARGUMENTS, multiple: { type: 'boolean', default: false } },
  render: (args, call) =>
    andThen(boundValue(args, call), (bound) => {
      const value = submittedText(args.value);
      const choices = choicesIn(bound);
      const isSet = bound !== null && bound !== undefined;
      const isOneOfMany = args.multiple || choices !== undefined;
      const isChosen = isOneOfMany
        ? (choices ?? [bound]).some((choice) => submittedText(choice) === value)
        : toBool(bound) === toBool(value);
      call.tag.set('type', 'checkbox');
      nameField(args, call, isOneOfMany ? '[]' : '');
      call.tag.set('value', value).set('checked', args.checked ?? (isSet && isChosen));
      return call.tag.render();
    }),
});

/** `f:form.radio`: checked where its property has its value. */
export const radioHelper = defineHelper({
  tagName: 'input',
  arguments: SWITCH_ARGUMENTS,
  render: (args, call) =>
    andThen(boundValue(args, call), (bound) => {
      const value = submittedText(args.value);
      call.tag.set('type', 'radio');
      nameField(args, call);
      call.tag.set('value', value).set('checked', args.checked ?? hasValue(bound, value));
      return call.tag.render();
    }),
});

function hasValue(bound: unknown, value: string): boolean {
  if (typeof bound === 'boolean') return bound === toBool(value);
  return bound !== null && bound !== undefined && submittedText(bound) === value;
}
