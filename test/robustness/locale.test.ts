import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const TEMPLATE = `
  <f:form.select name="a" options="{a: 'Zug', b: 'Äpfel'}" sortByOptionLabel="1" />
  <f:translate key="count" arguments="{n: 1234.5}" />
  <f:format.date format="c">2024-03-31 02:30</f:format.date> <f:format.date pattern="EEEE HH:mm">@0</f:format.date>`;

const SCRIPT = `
  import { Fluid } from '${new URL('../../dist/fluid/index.js', import.meta.url)}';
  const labels = { [process.argv[1]]: { count: '{n, number}' } };
  console.log(new Fluid({ labels }).compile(${JSON.stringify(TEMPLATE)})());`;

async function renderIn(locale: string, env: object): Promise<string> {
  const parameters = ['--input-type=module', '--eval', SCRIPT, locale];
  return (await promisify(execFile)(process.execPath, parameters, { env: { ...process.env, ...env } })).stdout;
}

// Intl has no collation for Romansh, and nothing at all for Klingon.
test.each(['rm', 'tlh'])("the process's locale and time zone change nothing in %s", async (locale) => {
  const plain = await renderIn(locale, { LC_ALL: 'C', TZ: 'UTC' });
  expect(plain).toMatch(/Äpfel.*Zug/s);
  expect(await renderIn(locale, { LC_ALL: 'sv_SE.UTF-8', TZ: 'Pacific/Chatham' })).toBe(plain);
});
