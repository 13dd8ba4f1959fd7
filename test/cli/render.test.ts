import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { Command } from 'commander';
import { afterAll, expect, test, vi } from 'vitest';
import { declare } from '../../lib/cli/render.js';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'render-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function write(name: string, text: string): string {
  const file = path.join(folder, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
  return file;
}

async function outputOf(...args: string[]): Promise<unknown> {
  const command = new Command();
  declare(command);
  const stdout = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  try {
    await command.parseAsync(args, { from: 'user' });
    return stdout.mock.calls[0]?.[0];
  } finally {
    stdout.mockRestore();
  }
}

test('prints a template with its partials, and with data in the order of the file', async () => {
  const template = write('Templates/News/List.html', '<f:render partial="Years" arguments="{_all}" />');
  write('Partials/Years.html', '{years -> f:join()}');
  const data = write('data.json', '\uFEFF{ "years": { "2025": "new", "2024": "old" } }');
  expect(await outputOf(template, '--data', data)).toBe('newold');
});

test('names a missing template, and data that is no object', async () => {
  await expect(outputOf(path.join(folder, 'none.html'))).rejects.toThrow('none.html');
  await expect(outputOf(write('a.html', ''), '--data', write('list.json', '[1]'))).rejects.toThrow('JSON object');
});
