import { afterEach, describe, expect, test, vi } from 'vitest';
import { Locale } from '../../lib/project/sites/locale.js';
import type { Files } from '../support/folder.js';
import { BASIC, projectOf, SITE } from './support.js';

afterEach(() => vi.unstubAllEnvs());

async function siteOf(files: Files, context?: string) {
  const project = await projectOf({ ...BASIC, ...files }, context);
  const [site] = project.sites;
  if (!site) throw new Error('The project has no site');
  return { site, reported: project.reported };
}

const inSet = (name: string, file = 'config.yaml') => `packages/site/Configuration/Sets/${name}/${file}`;

describe('config.yaml', () => {
  test('imports come first, and lists grow', async () => {
    const { site, reported } = await siteOf({
      [SITE]: `imports:
        - { resource: 'EXT:site/Configuration/base.yaml' }
        - { resource: 'more/*.yaml', glob: true }
        - { resource: missing.yaml }
        - { resource: config.yaml }\nrootPageId: 1\nlist: [own]`,
      'packages/site/Configuration/base.yaml': 'rootPageId: 2\nbase: /base/\nlist: [base]',
      'config/sites/main/more/a.yaml': 'base: /a/\nlist: [a]',
    });
    expect(site.configuration).toMatchObject({ rootPageId: 1, base: '/a/', list: ['base', 'a', 'own'] });
    expect(reported).toEqual([expect.stringContaining('"missing.yaml"'), expect.stringContaining('imports itself')]);
  });

  test('placeholders take the environment and other values', async () => {
    vi.stubEnv('LAB_HOST', 'env.example');
    const { site } = await siteOf({
      [SITE]: {
        rootPageId: '%ids.root%',
        ids: { root: 7 },
        base: 'https://%env(LAB_HOST)%/',
        a: '%env(LAB_UNSET)%',
        b: '%b%',
      },
    });
    expect(String(site.base)).toBe('https://env.example/');
    expect(site.configuration).toMatchObject({ rootPageId: 7, a: '%env(LAB_UNSET)%', b: '%b%' });
  });

  test('base variants of the site and of a language', async () => {
    vi.stubEnv('LAB_STAGE', '1');
    const variant = (base: string, condition: string) => ({ base, condition });
    const config = {
      rootPageId: 1,
      base: 'live.example',
      baseVariants: [
        variant('/never/', 'no such ('),
        variant('http://dev.example:8080/', 'applicationContext matches "#^Dev#"'),
      ],
      languages: [
        { languageId: 0, locale: 'en', base: 'en/' },
        {
          languageId: 1,
          locale: 'de',
          base: '/de/',
          baseVariants: [variant('https://de.example/', 'getenv("LAB_STAGE") == 1')],
        },
      ],
    };
    const basesIn = async (context: string) =>
      [...(await siteOf({ [SITE]: config }, context)).site.languages.values()].map(({ base }) => String(base));
    expect(await basesIn('Production')).toEqual(['//live.example/en/', 'https://de.example/']);
    expect(await basesIn('Development')).toEqual(['http://dev.example:8080/en/', 'https://de.example/']);
  });

  test('a file in UTF-16 with CRLF reads the same', async () => {
    const { site } = await siteOf({ [SITE]: Buffer.from('\uFEFFrootPageId: 1\r\nwebsiteTitle: Möbel\r\n', 'utf16le') });
    expect(site.configuration.websiteTitle).toBe('Möbel');
  });

  test('a syntax fault stays on the site, with its line', async () => {
    const { site } = await siteOf({ [SITE]: "base: 'https://a.example/'\nrootPageId: 1\nrootPageId: 2" });
    expect(site.fault?.message).toMatch(/config\.yaml:3: Map keys must be unique$/);
    expect(site.base.host).toBe('a.example');
  });
});

describe('sets', () => {
  test('load after what they depend on, else by name', async () => {
    const { site } = await siteOf({
      [SITE]: { rootPageId: 1, dependencies: ['acme/b', 'acme/a'] },
      [inSet('A')]: { name: 'acme/a', optionalDependencies: ['acme/z', 'other/absent'] },
      [inSet('B')]: { name: 'acme/b', dependencies: ['acme/z'] },
      [inSet('C')]: { name: 'acme/unused' },
      [inSet('Z')]: { name: 'acme/z' },
    });
    expect(site.loadedSets.map(({ name }) => name)).toEqual(['acme/z', 'acme/a', 'acme/b']);
  });

  test('one of a package that is required but not held loads empty, and any other is a fault', async () => {
    const config = { [SITE]: { rootPageId: 1, dependencies: ['typo3/form'] } };
    const required = await siteOf({ ...config, 'composer.json': { require: { 'typo3/cms-form': '*' } } });
    expect(required.site.fault).toBeUndefined();
    expect(required.reported).toEqual([expect.stringContaining('loads empty')]);
    expect((await siteOf(config)).site.fault?.message).toContain('"typo3/form"');
  });

  test('a circle is a fault', async () => {
    const { site } = await siteOf({
      [SITE]: { rootPageId: 1, dependencies: ['acme/a'] },
      [inSet('A')]: { name: 'acme/a', dependencies: ['acme/b'] },
      [inSet('B')]: { name: 'acme/b', dependencies: ['acme/a'] },
    });
    expect(site.fault?.message).toContain('depends on itself');
  });

  test('settings take their types, and a value that does not fit gives way to the one before', async () => {
    const settings = {
      'a.count': { type: 'int', default: 1, options: { max: 10 } },
      'a.flag': { type: 'bool', default: true },
      'a.text': { type: 'string', default: '' },
      'a.list': { type: 'stringlist', default: [] },
      'a.color': { type: 'color', default: '#000' },
    };
    const { site } = await siteOf({
      [SITE]: { rootPageId: 1, dependencies: ['acme/a'] },
      [inSet('A')]: { name: 'acme/a' },
      [inSet('A', 'settings.definitions.yaml')]: { settings },
      [inSet('A', 'settings.yaml')]: { a: { count: '5' } },
      'config/sites/main/settings.yaml': {
        'a.count': 11,
        'a.flag': 'off',
        a: { text: true, list: [1, 'b'], color: 'rgb(1 2 3 / 0.5)', free: { x: 1 } },
      },
    });
    expect(site.settings.all).toEqual({
      a: { count: 5, flag: false, text: 'true', list: ['1', 'b'], color: 'rgba(1,2,3,0.5)', free: { x: 1 } },
    });
    expect(site.settings.get('a.list.1')).toBe('b');
  });
});

test.for([
  ['de_AT.UTF-8', 'de-AT', 'de_AT.UTF-8'],
  ['zh-hans-cn', 'zh-Hans-CN', 'zh_CN'],
  ['C.UTF-8', 'en', 'C'],
  ['de_DE@euro', 'de-DE', 'de_DE@euro'],
])('the locale %s', ([written = '', name, posix]) => {
  const locale = new Locale(written);
  expect([String(locale), locale.posixFormatted()]).toEqual([name, posix]);
});
