import fs from 'node:fs';
import path from 'node:path';
import { Command } from 'commander';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { declare } from '../../lib/cli/schema.js';
import { copyLab } from '../support/lab.js';

const CACHE = {
  'var/cache/code/core/tca_base_1.php': `<?php return ['tca' => ['tx_a' => ['ctrl' => ['delete' => 'gone']]]];`,
};

function run(...parameters: string[]) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  const command = new Command();
  declare(command);
  return command.parseAsync(parameters, { from: 'user' });
}

describe('express-fluid schema', () => {
  it('overwrites a snapshot only when told to', async () => {
    const { root } = await copyLab({ files: CACHE });
    const snapshot = () => fs.readFileSync(path.join(root, 'config/schema.yaml'), 'utf8');

    await expect(run(root)).rejects.toThrow('--replace');
    expect(snapshot()).toContain('tt_content');
    await run(root, '--replace');
    expect(snapshot()).toContain('format: 1\ntables:\n  tx_a:\n    roles:\n      deleted: gone\n');
  });

  it('says how to get the cache that it needs', async () => {
    await expect(run((await copyLab()).root)).rejects.toThrow('cache:warmup');
  });
});
