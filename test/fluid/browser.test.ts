import path from 'node:path';
import { build } from 'rolldown';
import { expect, onTestFinished, test } from 'vitest';
import { CHROMIUM, launchChromium } from '../support/chromium.js';

test.skipIf(!CHROMIUM)('the engine, bundled for a browser, renders from a map of sources', async () => {
  const input = path.join(import.meta.dirname, '../../lib/fluid/index.ts');
  const { output } = await build({
    input,
    platform: 'browser',
    write: false,
    output: { format: 'iife', name: 'engine' },
  });
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ content: output[0].code });

  const loader = {
    'Page.html':
      '<f:layout name="Frame" /><f:section name="Main"><f:render partial="Card" arguments="{_all}" /></f:section>',
    'Layouts/Frame.html': '<main><f:render section="Main" /></main>',
    'Partials/Card.html': '{name}, {text -> f:format.crop(maxCharacters: 9)}, {f:format.date(date: 0, format: "Y")}',
  };
  const variables = { name: '<you>', text: 'Oak and ash' };
  const html = await page.evaluate(
    (given) => new globalThis.engine.Fluid({ loader: given.loader }).render('Page', given.variables),
    { loader, variables },
  );
  expect(html).toBe('<main>&lt;you&gt;, Oak and&hellip;, 1970</main>');
});
