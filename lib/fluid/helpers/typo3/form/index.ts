import type { Helpers } from '../../../helper.js';
import { formHelper } from './form.js';
import {
  buttonHelper,
  hiddenHelper,
  passwordHelper,
  submitHelper,
  textareaHelper,
  textfieldHelper,
  uploadHelper,
} from './inputs.js';
import { optgroupHelper, optionHelper, selectHelper } from './select.js';
import { checkboxHelper, radioHelper } from './switches.js';
import { validationResultsHelper } from './validation-results.js';

/** Plain HTML forms, without the hidden fields that Extbase needs. */
export const formHelpers: Helpers = {
  form: formHelper,
  'form.button': buttonHelper,
  'form.checkbox': checkboxHelper,
  'form.hidden': hiddenHelper,
  'form.password': passwordHelper,
  'form.radio': radioHelper,
  'form.select': selectHelper,
  'form.select.optgroup': optgroupHelper,
  'form.select.option': optionHelper,
  'form.submit': submitHelper,
  'form.textarea': textareaHelper,
  'form.textfield': textfieldHelper,
  'form.upload': uploadHelper,
  'form.validationResults': validationResultsHelper,
};
