import { expect, test } from 'vitest';
import { VALIDATORS } from '../../lib/extensions/headless/forms/validators.js';
import type { SiteOptions } from '../../lib/index.js';
import type { FormSubmission } from '../../lib/render/extension.js';
import { serveHeadless } from './support.js';

const CONTACT = `
identifier: Contact
type: Form
renderingOptions:
  submitButtonLabel: Send
  formDecorator: Lab\\Decorator
  translation: { translationFiles: { 10: 'EXT:lab/Resources/Private/Language/form.xlf' } }
finishers:
  - { identifier: JsonRedirect, options: { pageUid: '10', message: Thanks } }
renderables:
  - type: Page
    identifier: who
    renderables:
      - type: Fieldset
        identifier: person
        renderables:
          - type: Text
            identifier: name
            label: Name
            validators: [{ identifier: NotEmpty }, { identifier: Text, backendOnly: 1 }]
            properties: { validationErrorMessages: [{ code: 1221560718, message: Who are you? }] }
      - { type: Email, identifier: mail }
  - type: Page
    identifier: what
    renderables:
      - { type: SingleSelect, identifier: wood, properties: { options: { oak: Oak } } }
      - { type: FileUpload, identifier: sketch, properties: { allowedMimeTypes: [text/plain], saveToFileMount: '1:/x/' } }
`;
const LABELS = `<xliff version="1.0"><file source-language="en"><body>
  <trans-unit id="Contact.element.name.properties.label"><source>Your name</source></trans-unit></body></file></xliff>`;
const FLEX_FORM = `<T3FlexForms><data><sheet index="sDEF"><language index="lDEF"><field index="settings.persistenceIdentifier">
  <value index="vDEF">1:/forms/contact.form.yaml</value></field></language></sheet></data></T3FlexForms>`;

async function serveForm(options: Partial<SiteOptions> = {}) {
  const lab = await serveHeadless({
    options,
    sql: `INSERT INTO tt_content (uid, pid, CType, pi_flexform) VALUES (7000, 30, 'form_formframework', '${FLEX_FORM}');`,
    files: {
      'public/fileadmin/forms/contact.form.yaml': CONTACT,
      'packages/lab/Resources/Private/Language/form.xlf': LABELS,
    },
  });
  const open = async () => (await lab.json('/blog')).content.colPos0[0].content;

  /** Posts as a front end does: the hidden elements as they came, and the visitor's values. */
  async function post(form, values: Record<string, string | File>) {
    const data = new FormData();
    for (const { type, name, defaultValue } of form.elements) if (type === 'Hidden') data.set(name, defaultValue);
    for (const [name, value] of Object.entries(values)) data.set(`tx_form_formframework[${form.id}][${name}]`, value);
    const encoded = new Response(data);
    const body = Buffer.from(await encoded.arrayBuffer());
    const asking = { method: 'POST', headers: Object.fromEntries(encoded.headers), body };
    return (await lab.json((await open()).link.href, asking)).content.colPos0[0].content.form;
  }
  return { ...lab, open, post };
}

test('a form describes its first page', async () => {
  const { form } = await (await serveForm()).open();
  expect(form).toMatchObject({
    id: 'Contact-7000',
    api: { status: null, errors: null, actionAfterSuccess: null, page: { current: 0, nextPage: 1, pages: 2 } },
    i18n: { submitButtonLabel: 'Send' },
  });
  expect(form.elements.map(({ type }) => type).join()).toBe('Fieldset,Email,Honeypot,Hidden,Hidden,Hidden');
  expect(form.elements[0].elements[0]).toMatchObject({
    name: 'tx_form_formframework[Contact-7000][name]',
    label: 'Your name',
    value: null,
    validators: [{ identifier: 'NotEmpty' }],
  });
});

test('a decorator reshapes the answer', async () => {
  const decorate = (form, definition) => ({ id: form.id, type: definition.type });
  const { open } = await serveForm({ userFuncs: { 'Lab\\Decorator': decorate } });
  expect((await open()).form).toEqual({ id: 'Contact-7000', type: 'Form' });
});

test('errors come back by field, and valid values reach the handler', async () => {
  const submissions: FormSubmission[] = [];
  const { open, post } = await serveForm({ submitForm: (submission) => void submissions.push(submission) });
  const failed = await post((await open()).form, { name: '', mail: 'nobody' });
  expect(failed.api).toMatchObject({ status: 'failure', page: { current: 0 } });
  expect(failed.api.errors).toEqual({ name: 'Who are you?', mail: 'Please enter a valid email address.' });
  expect(failed.elements[1].value).toBe('nobody');

  const second = await post(failed, { name: 'Ada', mail: 'ada@lab.example', unknown: 'x' });
  expect(second.api).toMatchObject({ status: 'success', page: { current: 1, nextPage: null } });
  expect(second.elements[1].properties).toEqual({ allowedMimeTypes: ['text/plain'] });
  const refused = await post(second, { wood: 'steel', sketch: new File(['x'], 'a.html', { type: 'text/html' }) });
  expect(Object.keys(refused.api.errors)).toEqual(['wood', 'sketch']);
  expect(submissions).toEqual([]);

  const done = await post(refused, { wood: 'oak', sketch: new File(['legs'], 'a.txt', { type: 'text/plain' }) });
  expect(done.api.actionAfterSuccess).toEqual({
    redirectUrl: 'http://lab.example/about',
    statusCode: 303,
    message: 'Thanks',
  });
  const [{ form, values }] = submissions;
  expect([form, submissions.length, await (values.sketch as File).text()]).toEqual(['Contact', 1, 'legs']);
  expect(values).toEqual({ name: 'Ada', mail: 'ada@lab.example', wood: 'oak', sketch: expect.any(File) });
});

test('neither an edited state nor a filled honeypot gets past the checks', async () => {
  const submissions: FormSubmission[] = [];
  const { open, post } = await serveForm({ submitForm: (submission) => submissions.push(submission) });
  const { form } = await open();
  const skipped = await post(form, { __state: btoa('{"page":1,"values":{"name":["a"]}}'), __currentPage: '2' });
  expect(skipped.api).toMatchObject({ errors: { name: 'This value is not valid.' }, page: { current: 0 } });
  expect((await post(form, { name: 'Bot', [form.elements[2].identifier]: 'x' })).api.status).toBe('failure');
  expect(submissions).toEqual([]);
});

test.each([
  ['no handler', undefined, 'no option "submitForm"'],
  ['a handler that fails', () => Promise.reject(new Error('mail is down')), 'mail is down'],
])('with %s a submission is refused', async (_, submitForm, cause) => {
  const { open, post, logged } = await serveForm({ submitForm });
  const refused = await post(await post((await open()).form, { name: 'Ada' }), { wood: 'oak' });
  expect(refused.api).toMatchObject({
    status: 'failure',
    errors: { __form: expect.any(String) },
    page: { current: 1 },
  });
  expect(refused.elements[0].value).toBe('oak');
  expect(logged.join()).toContain(cause);
});

test.each([
  ['NotEmpty', {}, '0', []],
  ['Alphanumeric', {}, 'Größe2', 'a b'],
  ['Text', {}, 'a < b', 'a <b>'],
  ['EmailAddress', {}, 'a.b+c@möbel.example', 'a@b.example\nBcc: c'],
  ['Integer', {}, '-3', '3.5'],
  ['Float', {}, '3.5', '3'],
  ['Number', {}, '3', '3px'],
  ['NumberRange', { minimum: '1', maximum: '5' }, '5', '6'],
  ['StringLength', { minimum: 2, maximum: 3 }, '🪑🪑🪑', 'a'],
  ['RegularExpression', { regularExpression: '/^a+$/i' }, 'aA', 'b'],
  ['Count', { minimum: 1, maximum: 2 }, ['a'], ['a', 'b', 'c']],
  ['DateTime', {}, '2024-02-29', '2023-02-29'],
  ['DateRange', { minimum: '2024-01-01' }, '2024-01-01', '2023-12-31'],
  ['FileSize', { minimum: '0B', maximum: '1K' }, new File(['a'], 'a'), new File(['a'.repeat(1025)], 'b')],
])('the validator %s', (name, options, good, bad) => {
  expect(VALIDATORS[name](good, options, 10_000)).toBeUndefined();
  expect(VALIDATORS[name](bad, options, 10_000)?.message).toBeTypeOf('string');
});
