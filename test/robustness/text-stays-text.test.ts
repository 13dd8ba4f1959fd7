import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { describeOnBoth, scratchDatabase } from '../database/support.js';
import { command } from '../support/command.js';
import { contentRows, showing } from '../support/content.js';
import { renderLab, serveLab } from '../support/lab.js';

const FORM = { method: 'POST', headers: { 'content-type': 'application/x-www-form-urlencoded' } };
const posting = (value: string) => ({ ...FORM, body: `v=${encodeURIComponent(value)}` });

const WAYS_TO_A_FILE = {
  file: 'FLUIDTEMPLATE\npage.10.file.data = GP:v',
  templateName: 'FLUIDTEMPLATE\npage.10.templateRootPaths.1 = EXT:lab/\npage.10.templateName.data = GP:v',
  rootPath: 'FLUIDTEMPLATE\npage.10.templateRootPaths.1.data = GP:v\npage.10.templateName = outside.svg',
  partial: '< lib.fluid\npage.10.template.value = <f:render partial="{v}" />',
  base64: '< lib.fluid\npage.10.template.value = <f:uri.image src="{v}" base64="1" />',
  inlineCss: '< lib.fluid\npage.10.template.value = <f:asset.css identifier="a" href="{v}" inline="1" />',
  svg: 'SVG\npage.10.renderMode = inline\npage.10.src.data = GP:v',
  image: 'IMAGE\npage.10.file.import.data = GP:v',
  files: 'FILES\npage.10.files.data = GP:v\npage.10.renderObj = TEXT\npage.10.renderObj.data = file:current:contents',
};

test.each(Object.entries(WAYS_TO_A_FILE))('%s reads nothing outside the project', async (_way, object) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'express-fluid-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const file = path.join(folder, 'outside.svg');
  fs.writeFileSync(file, '<svg width="4321" height="4321"><text>4321</text></svg>');
  const lab = await serveLab({
    setup: `
      page.config >
      config.contentObjectExceptionHandler.errorMessage = failed
      lib.fluid = FLUIDTEMPLATE
      lib.fluid.template = TEXT
      lib.fluid.partialRootPaths.1 = EXT:lab/
      lib.fluid.variables.v = TEXT
      lib.fluid.variables.v.data = GP:v
      page.10 = ${object}`,
  });
  const upwards = '../'.repeat(12);
  const starts = ['', 'file://', upwards, `fileadmin/${upwards}`, `EXT:lab/${upwards}`, `1:/${upwards}`, '0:'];
  for (const start of [...starts, `${lab.root}/${upwards}`, `PKG:typo3/app:${upwards}`, '..%2F'.repeat(12)]) {
    for (const target of [file, folder, `${file}\0`]) {
      expect((await lab.ask('/', posting(start + target))).text, start + target).not.toMatch(/\b4321\b|base64,PHN2/);
    }
  }
});

test('__proto__ and its kin are ordinary names from the request to the template', async () => {
  const names = ['__proto__', 'constructor', 'toString', 'hasOwnProperty'];
  const before = Object.getOwnPropertyNames(Object.prototype);
  for (const name of names) {
    const setup = `
      page.1 = LOAD_REGISTER
      page.1.${name} = register
      page.10 = FLUIDTEMPLATE
      page.10 {
        template = TEXT
        template.value = {v} {settings.${name}.a} [{data.${name}}] <f:link.page additionalAttributes="{${name}: 'b'}" pageUid="1" additionalParams="{${name}: {a: 1}}" />
        settings.${name}.a = setting
        variables.v = TEXT
        variables.v.dataWrap = {register:${name}} {GP:${name}|a} [{field:${name}}{page:${name}}{site:${name}}{${name}:a}{DB:${name}:1:${name}}]
      }
      page.20 = TEXT
      page.20.value = <${name} ${name}="c">d</${name}>
      page.20.parseFunc.htmlSanitize = 0
      page.20.parseFunc.tags.${name.toLowerCase()} = TEXT
      page.20.parseFunc.tags.${name.toLowerCase()}.data = parameters:${name.toLowerCase()}
      page.30 = CASE
      page.30.key = ${name}
      page.30.default = TEXT
      page.30.default.value = default
      page.30.default.${name} = 1
      page.40 = ${name}`;
    const lab = await serveLab({ setup });
    const { text } = await lab.ask('/', { ...FORM, body: `${name}[a]=posted&${name}[prototype][b]=1` });
    expect(text.replace(/&amp;cHash=\w+/, ''), lab.logged.join()).toBe(
      `register posted [] setting [] <a ${name}="b" href="/?${name}%5Ba%5D=1"></a>cdefault`,
    );
  }
  expect(Object.getOwnPropertyNames(Object.prototype)).toEqual(before);
});

describeOnBoth('a value from the request', (driver) => {
  test('is no SQL in a marker, a list of uids or a limit', async () => {
    const scratch = scratchDatabase(driver);
    await scratch.load(fs.readFileSync(new URL('../sites/lab/dump.sql', import.meta.url)));
    const setup = `
      lib.rows = CONTENT
      lib.rows.table = tt_content
      lib.rows.select.pidInList = 10
      lib.rows.renderObj = TEXT
      lib.rows.renderObj.field = header
      page.10 < lib.rows
      page.10.select.where = header = ###v### OR header IN (###list###) OR header LIKE '###v###%'
      page.10.select.markers.v.data = GP:v
      page.10.select.markers.list.data = GP:v
      page.10.select.markers.list.commaSeparatedList = 1
      page.20 < lib.rows
      page.20.select.uidInList.data = GP:v
      page.30 < lib.rows
      page.30.select.pidInList.data = GP:v
      page.40 < lib.rows
      page.40.select.where = uid = 0
      page.40.select.max.data = GP:v`;
    const lab = await serveLab({ setup, options: { database: scratch.url } });
    expect((await lab.ask('/', posting('Our story'))).text).toContain('Our story');
    const values = ["' OR ''='", '\\', "\\' OR 1 -- ", '0) OR (1', '0 OR 1', '"?', '###list###', "$'", '{#uid}', '/*'];
    for (const value of values) expect((await lab.ask('/', posting(value))).text, value).toBe('');
  });
});

test('a marker that a visitor or an editor types runs nothing', async () => {
  const typed = `<!--INT_SCRIPT.${'0'.repeat(32)}--> ###BREAK### ###TITLE### {page:title} {data.uid} {$a} $& $'`;
  const setup = `
    page.config >
    ${showing(5000)}
    page.20 = COA_INT
    page.20.10 = TEXT
    page.20.10.data = GP:v
    page.20.10.htmlSpecialChars = 1`;
  const lab = await serveLab({ setup, sql: contentRows([{ uid: 5000, header: typed }]) });
  const { text } = await lab.ask('/', posting(typed));
  const escaped = `--&gt; ###BREAK### ###TITLE### {page:title} {data.uid} {$a} $&amp; $`;
  expect(text.split(escaped)).toHaveLength(3);
});

test('a line break in a link of a page makes no header', async () => {
  const sql = "UPDATE pages SET link = 'https://example.org/ä€\\r\\nX-Typed: 1' WHERE uid = 50;";
  const lab = await serveLab({ sql });
  const { status, headers } = await lab.ask('/partner');
  expect(status, lab.logged.join()).toBeLessThan(500);
  expect(headers['x-typed']).toBeUndefined();
});

test('a query that fails shows a visitor neither SQL nor a path', async () => {
  const html = await renderLab('page.10 = CONTENT\npage.10.table = pages\npage.10.select.where = secret_column = 1');
  expect(html).toMatch(/^Oops, an error occurred! Request: \w+$/);
});

test('a command does not repeat the password in a misspelt flag', async () => {
  const { stderr } = await command('serve', '--databse=mysql://user:se@cret@host/name');
  expect(stderr).toContain('--databse=mysql://user:***@host/name');
});
