import fs from 'node:fs';
import vm from 'node:vm';
import { expect, it, vi } from 'vitest';
import { shiftCharacters } from '../../lib/render/links/mail-protection.js';
import { serveLab } from '../support/lab.js';

const SCRIPT = fs.readFileSync(
  new URL('../../views/frontend/Public/JavaScript/default_frontend.js', import.meta.url),
  'utf8',
);
const POPUP_PAGE = 'page.config.disableAllHeaderCode = 0\npage.10 = TEXT\npage.10.typolink.parameter = 10 400x300\n';

/** Runs the script, and clicks on a link with these data attributes. */
function click(dataset: Record<string, string>) {
  const window = { location: { href: '' }, open: vi.fn() };
  const event = { target: { closest: () => ({ dataset }) }, preventDefault() {} };
  const document = { baseURI: 'http://lab.example/', addEventListener: (_type, listener) => listener(event) };
  vm.runInNewContext(SCRIPT, { window, document, URL });
  return window;
}

it.each([-10, -1, 2, 10])('opens an address that was shifted by %i', (offset) => {
  const url = 'mailto:Az.az+09@lab.example?subject=Hi%20you';
  expect(click({ mailtoToken: shiftCharacters(url, offset), mailtoVector: String(offset) }).location.href).toBe(url);
});

it('opens a popup', () => {
  const { open } = click({ windowUrl: '/about', windowTarget: 'popup', windowFeatures: 'width=4,height=3' });
  expect(open.mock.calls[0]?.map(String)).toEqual(['http://lab.example/about', 'popup', 'width=4,height=3']);
});

it('runs no script that a link names', () => {
  expect(click({ mailtoToken: shiftCharacters('javascript:go()', 1), mailtoVector: '1' }).location.href).toBe('');
  expect(click({ windowUrl: 'javascript:go()' }).open).not.toHaveBeenCalled();
});

it('is included and served where a link needs it', async () => {
  const lab = await serveLab({ setup: POPUP_PAGE });
  const source = /<script async="async" src="([^"]+)"/.exec((await lab.ask()).text)?.[1];
  expect((await lab.ask(source)).text).toBe(SCRIPT);
});

it('is left out with removeDefaultJS', async () => {
  const lab = await serveLab({ setup: `${POPUP_PAGE}config.removeDefaultJS = 1` });
  const { text } = await lab.ask();
  expect(text).toContain('data-window-url');
  expect(text).not.toContain('<script');
});
