import { andThen } from '../../../../async/awaitable.js';
import { escapeHtml } from '../../../../php/escape.js';
import { defineHelper, type Helper } from '../../../helper.js';
import { FIELD_ARGUMENTS, fieldValue, nameField, renderAround, submittedText } from './field.js';

const REQUIRED = { type: 'boolean', default: false } as const;

export const textfieldHelper = defineHelper({
  tagName: 'input',
  arguments: { ...FIELD_ARGUMENTS, type: { type: 'string', default: 'text' }, required: REQUIRED },
  render: (args, call) =>
    andThen(fieldValue(args, call), (value) => {
      call.tag.set('type', args.type);
      nameField(args, call);
      if (value !== null && value !== undefined) call.tag.set('value', submittedText(value));
      return call.tag.set('required', args.required).render();
    }),
});

export const textareaHelper = defineHelper({
  tagName: 'textarea',
  arguments: { ...FIELD_ARGUMENTS, required: REQUIRED },
  render: (args, call) =>
    andThen(fieldValue(args, call), (value) => {
      nameField(args, call);
      return renderAround(escapeHtml(submittedText(value)), call.tag.set('required', args.required));
    }),
});

export const hiddenHelper = inputHelper('hidden');
export const passwordHelper = inputHelper('password');
export const submitHelper = inputHelper('submit');

export const buttonHelper = defineHelper({
  tagName: 'button',
  arguments: { ...FIELD_ARGUMENTS, type: { type: 'string', default: 'submit' } },
  render: (args, call) =>
    andThen(fieldValue(args, call), (value) =>
      andThen(call.text(), (html) => {
        call.tag.set('type', args.type);
        nameField(args, call);
        return renderAround(html, call.tag.set('value', submittedText(value)));
      }),
    ),
});

export const uploadHelper = defineHelper({
  tagName: 'input',
  arguments: FIELD_ARGUMENTS,
  render(args, call) {
    call.tag.set('type', 'file');
    nameField(args, call, call.tag.has('multiple') ? '[]' : '');
    return call.tag.render();
  },
});

function inputHelper(type: string): Helper {
  return defineHelper({
    tagName: 'input',
    arguments: { ...FIELD_ARGUMENTS, respectSubmittedDataValue: { type: 'boolean' } },
    render(args, call) {
      // The object often holds what was just posted, and a password must not come back in the page.
      const isSecret = type === 'password' && !args.respectSubmittedDataValue;
      return andThen(isSecret ? args.value : fieldValue(args, call), (value) => {
        call.tag.set('type', type);
        nameField(args, call);
        return call.tag.set('value', submittedText(value)).render();
      });
    },
  });
}
