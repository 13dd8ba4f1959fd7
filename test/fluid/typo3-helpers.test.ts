import { describe, expect, it } from 'vitest';
import { Fluid } from '../../lib/fluid/index.js';

const variables = { day: new Date('2024-03-05T23:30:00Z'), text: 'Größe <b>&' };

describe("TYPO3's text helpers without a site", () => {
  it.each([
    ['{day -> f:format.date()}', '2024-03-05'],
    ["{day -> f:format.date(format: 'd.m. H:i', timezone: 'Europe/Berlin')}", '06.03. 00:30'],
    ["{day -> f:format.date(pattern: 'd MMMM', locale: 'fr', timezone: 'Europe/Paris')}", '6 mars'],
    ["{f:format.date(date: '+1 day', base: day, format: '%A')}", 'Wednesday'],
    ['{missing -> f:format.date()}', ''],
    ['{text -> f:format.crop(maxCharacters: 7)}', 'Größe&hellip;'],
    ["<f:format.currency currencySign='€' useDash='1'>1200</f:format.currency>", '1.200,— €'],
    ['{f:format.bytes(value: 1536, decimals: 1)}', '1.5 KB'],
    ["{f:format.padding(value: 7, padLength: 3, padString: '0', padType: 'left')}", '007'],
    ['{text -> f:format.htmlentities()}', 'Gr&ouml;&szlig;e &lt;b&gt;&amp;'],
    ['{text -> f:format.htmlentities() -> f:format.htmlentitiesDecode()}', 'Größe <b>&'],
  ])('%s', async (source, expected) => {
    expect(await new Fluid().evaluate(source, variables)).toBe(expected);
  });

  it('names a text that is no date', async () => {
    await expect(new Fluid().evaluate("{f:format.date(date: 'soon')}")).rejects.toThrow('"soon" is not a date');
  });

  it('does not pad past the limit on output', async () => {
    const padded = new Fluid().evaluate("{f:format.padding(value: 'a', padLength: 999999999)}");
    await expect(padded).rejects.toThrow('limits.outputSize');
  });
});
