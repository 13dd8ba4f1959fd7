import { expect, test } from 'vitest';
import { isAddressIn } from '../../../lib/php/ip-ranges.js';
import { type LabServer, renderLab, serveLab } from '../../support/lab.js';

/** Those of the conditions that hold. */
async function holding(conditions: string[], server?: LabServer): Promise<string[]> {
  const blocks = conditions.map((condition, index) => `[${condition}]\npage.10.value := appendString(${index},)\n`);
  const printed = await renderLab(`page.10 = TEXT\n${blocks.join('')}`, server);
  return conditions.filter((_, index) => printed.split(',').includes(String(index)));
}

test('conditions see the project and the clock', async () => {
  const conditions = [
    'applicationContext matches "#^Production/#"',
    'typo3.branch == "14.3" and compatVersion("13.4") and not compatVersion(15)',
    'date("Y") >= 2025 and date("U") == context.getPropertyFromAspect("date", "timestamp")',
    'ip("127.*, ::1") and not ip("10.*") and not ip("devIP")',
    'locale().getLanguageCode() == "en" and siteLanguage("locale") == "en-US"',
    'site("rootPageId") == 1 and site("nothing") === null',
    'workspace.isLive and not backend.user.isLoggedIn and session("a|b") === null',
    'not feature("nothing")',
    'frontend.user.userGroupList == "0,-1"',
  ];
  expect(await holding(conditions, { options: { context: 'Production/Staging' } })).toEqual(conditions);
});

test('conditions see the visitor', async () => {
  const conditions = ['frontend.user.isLoggedIn', 'frontend.user.userId === 7', '2 in frontend.user.userGroupIds'];
  expect(await holding(conditions, { options: { user: () => ({ id: 7, groups: [2] }) } })).toEqual(conditions);
});

test('getTSFE() is there up to TYPO3 13', async () => {
  expect(await holding(['getTSFE()?.id == 1'], { site: 'lab13' })).toHaveLength(1);
  expect(await holding(['getTSFE()?.id == 1'])).toEqual([]);
});

test("a user's function decides anew for each request, though pages are cached", async () => {
  const conditions = {
    prefers(theme: string) {
      return this.request.cookies.get('theme') === theme;
    },
  };
  const setup = 'page.10 = TEXT\npage.10.value = light\n[prefers("dark")]\npage.10.value = dark';
  const lab = await serveLab({ setup, options: { conditions } });
  const answers = [];
  for (const theme of ['dark', 'none', 'dark']) {
    answers.push((await lab.ask('/', { headers: { cookie: `theme=${theme}` } })).text);
  }
  expect(answers).toEqual(['dark', 'light', 'dark']);
});

test('a condition that fails as it runs ends the page', async () => {
  const conditions = { slow: () => Promise.reject(new Error('late')) };
  const lab = await serveLab({ setup: '\n[slow()]', options: { conditions } });
  expect((await lab.ask('/')).status).toBe(500);
  expect(lab.logged.join()).toMatch(/setup.typoscript:2: .*cannot wait/);
});

test.each([
  ['192.168.1.5', '10.0.0.1, 192.168.*.*', true],
  ['192.168.1.5', '192.168', true],
  ['192.168.1.5', '192.168.1.50', false],
  ['::ffff:10.2.3.4', '10.0.0.0/8', true],
  ['11.2.3.4', '10.0.0.0/8', false],
  ['2001:db8::7', '2001:db8::/32', true],
  ['::1', '0:0:0:0:0:0:0:1', true],
  ['::1', '*.*.*.*', false],
  ['::1', '*', true],
  ['10.0.0.1', '', false],
])('%s in "%s": %s', (address, list, isListed) => {
  expect(isAddressIn(address, list)).toBe(isListed);
});
