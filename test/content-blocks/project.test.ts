import { describe, expect, it } from 'vitest';
import { BLOCKS, content, element, insert, serveBlocks } from './support.js';

const CARD = `${BLOCKS}/ContentElements/card`;
const sql = [content(90000, 'acme_card')];
const xliff = (unit: string, attribute = '') =>
  `<xliff version="1.2"><file ${attribute}><body><trans-unit id="more">${unit}</trans-unit></body></file></xliff>`;

describe('a content block', () => {
  it('has public assets, and nothing else of it is public', async () => {
    const { render, ask } = await serveBlocks({
      sql,
      files: {
        ...element('card', {}, '<f:uri.resource path="{cb:assetPath()}/card.css"/>'),
        [`${CARD}/assets/card.css`]: 'b{}',
      },
    });
    const url = await render();

    expect(url).toMatch(/^\/_assets\/[\da-f]{32}\/ContentBlocks\/acme\/card\/card\.css\?\d+$/);
    expect((await ask(url)).text).toBe('b{}');
    expect((await ask(url.replace('card.css', '..%2Fconfig.yaml'))).status).toBe(404);
  });

  it('has labels, partials and layouts', async () => {
    const { render } = await serveBlocks({
      sql,
      files: {
        ...element('card', {}, '<f:layout name="Box"/><f:section name="Main"><f:render partial="More"/></f:section>'),
        [`${CARD}/templates/layouts/Box.html`]: '[<f:render section="Main"/>]',
        [`${CARD}/templates/partials/More.html`]: '<f:translate key="{cb:languagePath()}:more"/>',
        [`${CARD}/language/labels.xlf`]: xliff('<source>More</source>'),
        [`${CARD}/language/de.labels.xlf`]: xliff('<source>More</source><target>Mehr</target>', 'target-language="de"'),
      },
    });

    expect([await render(), await render('/de/blocks')]).toEqual(['[More]', '[Mehr]']);
  });

  it.each(['acme/card', 'lab/content-blocks-bundle'])('brings TypoScript to a site that depends on %s', async (set) => {
    const { render } = await serveBlocks({
      sql,
      setup: 'lib.contentBlock.settings.all = shared',
      files: {
        ...element('card', {}, '{settings.own} {settings.all}'),
        [`${CARD}/setup.typoscript`]: 'tt_content.acme_card.settings.own = own',
        'packages/lab/Configuration/Sets/Lab/config.yaml': `name: example/lab\ndependencies: [${set}]`,
      },
    });

    expect(await render()).toBe('own shared');
  });

  it('takes its template from "file" in TYPO3 13', async () => {
    const { render } = await serveBlocks({
      site: 'lab13',
      sql,
      setup: 'tt_content.acme_card.file = EXT:lab/Other.html',
      files: { ...element('card', {}, 'own'), 'packages/lab/Other.html': 'other {data._name}' },
    });

    expect(await render()).toBe('other acme/card');
  });

  it('describes a page type', async () => {
    const config = { name: 'acme/event', typeName: 1700, fields: [{ identifier: 'tickets', type: 'Link' }] };
    const { render } = await serveBlocks({
      setup:
        'page.10 >\npage.10 = PAGEVIEW\npage.10.paths.10 = EXT:lab/Views\npage.10.dataProcessing.10 = content-blocks',
      files: {
        [`${BLOCKS}/PageTypes/event/config.yaml`]: JSON.stringify(config),
        'packages/lab/Views/Pages/Default.html': '{data.title} {data.tickets.url} {cb:assetPath()}',
      },
      pageColumns: ['acme_event_tickets text'],
      sql: [
        insert('pages', {
          uid: 70_010,
          pid: 1,
          doktype: 1700,
          title: 'Fair',
          slug: '/fair',
          acme_event_tickets: '/buy _top',
        }),
      ],
    });

    expect(await render('/fair')).toBe('Fair /buy EXT:lab/Resources/Public/ContentBlocks/acme/event');
  });

  it.each([
    ['{data.price}', 404],
    ['{data.uid}', 200],
  ])('with a field type in PHP goes to TYPO3 where its template reads that field: %s', async (template, status) => {
    const { ask } = await serveBlocks({
      sql,
      columns: ['acme_card_price text'],
      files: element('card', { fields: [{ identifier: 'price', type: 'Money' }] }, template),
      options: { fallback: true },
    });
    expect((await ask('/blocks')).status).toBe(status);
  });

  it.each([
    ['name: [', 'config.yaml:1: is left out'],
    ['name: Card', '"name" must have the form vendor/name'],
    ['{ name: a/b, typeName: "x\\npage >" }', '"typeName" may hold'],
    ['{ name: a/b, typeName: acme_card }', 'has the same name or type'],
    ['{ name: a/b, fields: [{ identifier: x }] }', 'the field "x" has no "type"'],
    ['{ name: a/b, fields: [{ identifier: Loop, type: Basic }] }', 'the basic "Loop" includes itself'],
    ['{ name: a/b, fields: [{ identifier: x, type: Money }] }', 'the field type "Money" needs PHP'],
  ])('with a fault is reported, and the others render: %s', async (config, message) => {
    const { render, logged } = await serveBlocks({
      sql,
      files: {
        ...element('card', {}, 'card'),
        [`${BLOCKS}/ContentElements/odd/config.yaml`]: config,
        [`${BLOCKS}/Basics/Loop.yaml`]: '{ identifier: Loop, fields: [{ identifier: Loop, type: Basic }] }',
      },
    });

    expect(await render()).toBe('card');
    expect(logged.join('\n')).toContain(message);
  });
});
