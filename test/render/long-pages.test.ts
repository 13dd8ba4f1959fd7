import { expect, test } from 'vitest';
import { LongTexts } from '../../lib/render/long-texts.js';
import { renderLab, serveLab } from '../support/lab.js';

const [LATIN, WIDE] = ['aä'.repeat(20_000), '—😀'.repeat(12_000)];
const BLANK = ' '.repeat(30_000);

const templated = (template: string): string => `
  lib.latin = TEXT
  lib.latin.value = ${LATIN}
  lib.wide = TEXT
  lib.wide.value = ${WIDE}
  lib.live = COA_INT
  lib.live.10 = TEXT
  lib.live.10.value = live
  page.10 = FLUIDTEMPLATE
  page.10.template = TEXT
  page.10.template.value = ${template}`;
const show = (name: string): string => `<f:cObject typoscriptObjectPath="lib.${name}"/>`;

test('a long text knows its pieces, through the texts that it is part of', () => {
  const texts = new LongTexts();
  const whole = texts.join(['<a>', '<b>', texts.join([LATIN, WIDE]), '</b>']);
  expect(whole).toBe(`<a><b>${LATIN}${WIDE}</b>`);
  expect(texts.piecesOf(whole)).toEqual(['<a><b>', LATIN, WIDE, '</b>']);
  expect(texts.piecesOf(`${whole}!`)).toEqual([`${whole}!`]);
});

test('a search finds what lies in one piece or across several', () => {
  const texts = new LongTexts();
  const whole = texts.join([`${LATIN}<`, 'x', `>${WIDE}`, LATIN]);
  for (const search of ['<x>', 'x', 'ä<x>—', '😀a', '<>', 'äa<', 'y']) {
    expect(texts.includes(whole, search), search).toBe(whole.includes(search));
  }
});

test('a long page is the same in pieces, with its blank ends trimmed', async () => {
  const loop = `<f:for each="{0: 1, 1: 2}" as="n">{n}${show('latin')}<f:if condition="{n} == 2">${show('wide')}</f:if></f:for>`;
  const blank = `<f:format.raw>${BLANK}</f:format.raw>`;
  const html = await renderLab(`page.config >\n${templated(`${loop}end${blank}${blank}`)}`);
  expect(html.slice(html.indexOf('<body>'))).toBe(`<body>\n1${LATIN}2${LATIN}${WIDE}end\n\n\n\n\n</body>\n</html>`);
});

test('what works on a long text sees all of it', async () => {
  const setup = templated(`${show('latin')}|${show('wide')}|<f:format.case>${show('latin')}</f:format.case>`);
  expect(await renderLab(`${setup}\npage.stdWrap.wrap = [|]`)).toBe(`[${LATIN}|${WIDE}|${LATIN.toUpperCase()}]`);
});

test('uncached parts are filled into a long page on each request', async () => {
  const lab = await serveLab({ setup: templated(show('latin') + show('live') + show('wide') + show('live')) });
  for (const _ of [1, 2]) expect((await lab.ask()).text).toBe(`${LATIN}live${WIDE}live`);
});

test('the pieces count toward outputSize as they come', async () => {
  let passes = 0;
  const setup = `${templated(`<f:for each="{f:range(start: 1, end: 100)}" as="n">${show('user')}</f:for>`)}
    config.contentObjectExceptionHandler = 0
    lib.user = USER
    lib.user.userFunc = pass`;
  const options = { limits: { outputSize: 100_000 }, userFuncs: { pass: () => ++passes && LATIN } };
  const lab = await serveLab({ setup, options });
  expect((await lab.ask()).status).toBe(500);
  expect(lab.errors[0].cause.message).toContain('outputSize');
  expect(passes).toBe(3);
});
