import { expect, test } from 'vitest';
import { parseXliff } from '../../lib/text/xliff.js';
import { BASIC, projectOf } from './support.js';

const FOLDER = 'packages/site/Resources/Private/Language';
const FILE = 'EXT:site/Resources/Private/Language/locallang.xlf';

function xliff(labels: Record<string, string>, language?: string): string {
  const tag = language ? 'target' : 'source';
  const units = Object.entries(labels).map(
    ([id, text]) => `<trans-unit id="${id}"><${tag}>${text}</${tag}></trans-unit>`,
  );
  return `<xliff><file ${language ? `target-language="${language}"` : ''}><body>${units.join('')}</body></file></xliff>`;
}

test('a label comes from the closest language that has it', async () => {
  const { labels } = await projectOf({
    ...BASIC,
    [`${FOLDER}/locallang.xlf`]: xliff({ a: 'A', b: 'B', c: 'C' }),
    [`${FOLDER}/de.locallang.xlf`]: xliff({ a: 'de', b: 'de' }, 'de'),
    [`${FOLDER}/de_AT.locallang.xlf`]: xliff({ a: 'at' }, 'de-AT'),
    'var/labels/fr/site/Resources/Private/Language/fr.locallang.xlf': xliff({ a: 'pack' }, 'fr'),
  });
  expect([...labels.all(FILE, 'de-AT').values()]).toEqual(['at', 'de', 'C']);
  expect(labels.translate(`LLL:${FILE}:a`, 'lb_LU')).toBe('de');
  expect(labels.translate(`${FILE}:a`, 'fr_FR.UTF-8')).toBe('pack');
  expect(labels.translate(`${FILE}:unknown`, 'de')).toBeUndefined();
  expect(labels.translate('EXT:unknown/a.xlf:a', 'de')).toBeUndefined();
});

test('domains name files', async () => {
  const { labels } = await projectOf({
    ...BASIC,
    [`${FOLDER}/locallang.xlf`]: xliff({ a: 'messages' }),
    [`${FOLDER}/ContactForm/locallang_fieldNames.xlf`]: xliff({ a: 'fields' }),
    'packages/site/Configuration/Sets/MainSet/labels.xlf': xliff({ a: 'set' }),
  });
  const domains = ['site.messages', 'site.contact_form.field_names', 'site.sets.main_set'];
  expect(domains.map((domain) => labels.translate(`${domain}:a`, 'en'))).toEqual(['messages', 'fields', 'set']);
});

test('overrides replace single labels, for all languages or for one', async () => {
  const { labels } = await projectOf({
    ...BASIC,
    [`${FOLDER}/locallang.xlf`]: xliff({ a: 'A', b: 'B' }),
    'packages/site/all.xlf': xliff({ a: 'all' }),
    'packages/site/de.own.xlf': xliff({ b: 'de' }, 'de'),
    'packages/site/ext_localconf.php': `<?php
      $GLOBALS['TYPO3_CONF_VARS']['LANG']['resourceOverrides']['site.messages'][] = 'EXT:site/all.xlf';
      $GLOBALS['TYPO3_CONF_VARS']['SYS']['locallangXMLOverride']['de']['${FILE}'][] = 'EXT:site/de.own.xlf';`,
  });
  expect([...labels.all(FILE, 'en').values()]).toEqual(['all', 'B']);
  expect([...labels.all(FILE, 'de').values()]).toEqual(['all', 'de']);
});

test('XLIFF 1.2: white space, entities, approval and plural forms', () => {
  const xml = `<xliff><file target-language="de"><body>
    <trans-unit id="space"><source>-</source><target> a\n  &amp; <![CDATA[<b>]]> </target></trans-unit>
    <trans-unit id="kept" xml:space="preserve"><target> a  b</target></trans-unit>
    <trans-unit id="draft" approved="no"><target>draft</target></trans-unit>
    <group id="days" restype="x-gettext-plurals">
      <trans-unit id="days[0]"><target>Tag</target></trans-unit>
      <trans-unit id="days[1]"><target>Tage</target></trans-unit>
    </group></body></file></xliff>`;
  expect(Object.fromEntries(parseXliff(xml, true))).toEqual({ space: 'a & <b>', kept: ' a  b', days: 'Tag' });
  expect(parseXliff(xml, false).get('draft')).toBe('draft');
});

test('XLIFF 2.0', () => {
  const xml = `<xliff version="2.0" trgLang="de"><file id="f">
    <unit id="done"><segment state="final"><source>-</source><target>fertig</target></segment></unit>
    <unit id="draft"><segment state="translated"><target>draft</target></segment></unit>
    <unit id="days"><segment><target>Tag</target></segment><segment><target>Tage</target></segment></unit>
  </file></xliff>`;
  expect(Object.fromEntries(parseXliff(xml, true))).toEqual({ done: 'fertig', days: 'Tag' });
});
