import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadProject } from '../../lib/project/project.js';
import { loadSchemaDefinition } from '../../lib/project/schema/load.js';
import { Schema } from '../../lib/project/schema/schema.js';
import { parseSnapshot } from '../../lib/project/schema/snapshot-reader.js';
import { formatSnapshot } from '../../lib/project/schema/snapshot-writer.js';
import { silentLogger } from '../../lib/text/logger.js';
import { copyLab } from '../support/lab.js';

const FLEX =
  '<T3DataStructure><ROOT><el><settings.page><config><type>link</type></config></settings.page></el></ROOT></T3DataStructure>';

const TCA = `<?php
return array ('tca' => array ('tx_event' => array (
  'ctrl' => array ('type' => 'kind', 'delete' => 'gone', 'enablecolumns' => array ('disabled' => 'off')),
  'columns' => array (
    'kind' => array ('config' => array ('type' => 'select', 'renderType' => 'selectSingle')),
    'off' => array ('config' => array ('type' => 'check')),
    'body' => array ('config' => array ('type' => 'text', 'rows' => 5)),
    'day' => array ('config' => array ('type' => 'datetime', 'format' => 'date')),
    'options' => array ('config' => array ('type' => 'flex', 'ds' => array ('default' => '${FLEX}'))),
  ),
  'palettes' => array ('when' => array ('showitem' => 'day, --linebreak--, off')),
  'types' => array (
    'talk' => array ('showitem' => '--div--;Tab, kind, body;Label, --palette--;;when',
      'columnsOverrides' => array ('body' => array ('config' => array ('enableRichtext' => true)))),
    'pause' => array ('showitem' => 'kind, options'),
  ),
)));`;

const COLUMNS = new Map([['tx_event', ['uid', 'pid', 'gone', 'off', 'kind', 'body', 'day', 'options']]]);

async function projectWith(snapshot?: string) {
  const { root } = await copyLab({ files: { 'var/cache/code/core/tca_base_1.php': TCA } });
  const file = path.join(root, 'config/schema.yaml');
  if (snapshot === undefined) fs.rmSync(file);
  else fs.writeFileSync(file, snapshot);
  return loadProject(root, { logger: silentLogger });
}

describe('the schema', () => {
  it("is read from TYPO3's cache, and a snapshot of it says the same", async () => {
    const cached = loadSchemaDefinition(await projectWith());

    for (const definition of [cached, parseSnapshot(formatSnapshot(cached))]) {
      const table = new Schema(definition, COLUMNS).table('tx_event');
      expect(table?.roles).toEqual({ type: 'kind', deleted: 'gone', hidden: 'off' });
      expect(Object.fromEntries(table?.fieldsOf('talk') ?? [])).toEqual({
        kind: { type: 'select' },
        body: { type: 'text', enableRichtext: true },
        day: { type: 'datetime', format: 'date' },
      });
      expect(table?.fieldsOf('pause').get('options')?.fields).toEqual({ 'sDEF/settings.page': { type: 'link' } });
    }
  });

  it('comes from the snapshot when there is one', async () => {
    const project = await projectWith('format: 1\ntables:\n  tx_event:\n    roles: { hidden: gone }');

    expect(loadSchemaDefinition(project).get('tx_event')?.roles).toEqual({ hidden: 'gone' });
  });

  it.each([
    ['format: 2', 'its format is 2'],
    ['format: 1\ntables: [a]', 'tables must be a mapping'],
    ['format: 1\ntables: { a: { roles: { hiden: x } } }', 'a.roles.hiden is none of'],
    ['format: 1\ntables: { a: { fields: { b: {} } } }', 'a.b has no type'],
    ['format: 1\n  tables: {', 'line 1'],
  ])('passes over a faulty snapshot and says why: %j', async (snapshot, cause) => {
    const project = await projectWith(snapshot);

    expect(loadSchemaDefinition(project).has('tx_event')).toBe(true);
    expect(project.problems.list.at(-1)?.message).toContain(cause);
  });

  it('is guessed from the columns of a table that nothing describes', () => {
    const columns = new Map([['tt_content', ['uid', 'deleted', 'hidden', 'sys_language_uid', 'l18n_parent', 'image']]]);
    const table = new Schema(new Map(), columns).table('tt_content');

    expect(table?.roles).toMatchObject({ deleted: 'deleted', hidden: 'hidden', translationParent: 'l18n_parent' });
    expect([...(table?.fields ?? [])]).toEqual([['image', { type: 'file' }]]);
  });
});
