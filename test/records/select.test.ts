import { describe, expect, it } from 'vitest';
import { renderLab, serveLab } from '../support/lab.js';

const products = (select: string) => `
page = PAGE
page.config.disableAllHeaderCode = 1
page.10 = CONTENT
page.10.table = tx_lab_product
page.10.renderObj = TEXT
page.10.renderObj.dataWrap = [{field:uid}]
page.10.select {
  pidInList = 90
  orderBy = uid
  ${select}
}`;

/** A tracking parameter, since those need no cHash. */
const asking = (value: string) => ({ url: `/?utm_term=${encodeURIComponent(value)}` });

describe('a marker', () => {
  it.each([
    `title = ###q###`,
    `title = '###q###'`,
    `title = "###q###"`,
    `title LIKE '%###q###%'`,
    `title = 'it\\'s' OR title = ###q###`,
    `title = ###q### /* ###q### */`,
  ])('stays a value in %s', async (where) => {
    const setup = products(`where = ${where}\nmarkers.q.data = GP:utm_term`);

    expect(await renderLab(setup, asking("Children's stool"))).toBe('[3]');
    expect(await renderLab(setup, asking(`\\' OR 1 OR "*/ OR 1 ###q### `))).toBe('');
  });

  it('names the column to sort by', async () => {
    const setup = products('orderBy = ###field### DESC\nmarkers.field.data = GP:utm_term');

    expect(await renderLab(setup, asking('price'))).toBe('[2][1][3]');
    expect(await renderLab(setup, asking('(SELECT 1)'))).toContain('an error occurred');
  });
});

describe('orderBy', () => {
  it('is SQL where the TypoScript spells it out', async () => {
    expect(await renderLab(products('orderBy = FIELD(uid, 3, 1, 2), title DESC'))).toBe('[3][1][2]');
  });

  it('names only columns when it is computed', async () => {
    const setup = products('orderBy.data = GP:utm_term');

    expect(await renderLab(setup, asking('price desc, uid'))).toBe('[2][1][3]');
    expect(await renderLab(setup, asking('IF(1, uid, 0)'))).toContain('an error occurred');
  });
});

describe('where', () => {
  it('keeps a first column whose name starts like an operator', async () => {
    const setup = products('selectFields = uid\njoin = (SELECT 2 AS order_id) AS o ON 1 = 1\nwhere = order_id = uid');

    expect(await renderLab(setup)).toBe('[2]');
  });
});

describe('a record that inserts itself', () => {
  const setup = `
page = PAGE
page.config.disableAllHeaderCode = 1
page.10 =< lib.self
lib.self = RECORDS
lib.self {
  tables = tx_lab_product
  source = 1
  conf.tx_lab_product =< lib.self
  wrap = (|)
}`;

  it('is left out the second time before TYPO3 14', async () => {
    expect(await renderLab(setup, { site: 'lab13' })).toBe('(())');
  });

  it('ends at the limit on nesting since then', async () => {
    const lab = await serveLab({ setup });

    expect((await lab.ask()).status).toBe(500);
    expect(lab.logged.join()).toContain('limits.objectDepth');
  });
});
