import { describe, expect, it } from 'vitest';
import { insert, openLab } from './open.js';

const NOW = 1_800_000_000;
const uids = (rows: readonly Record<string, unknown>[]) => rows.map((row) => row.uid);

describe('a visitor who is logged in', () => {
  it('sees the pages of their groups, and not those that hide at login', async () => {
    const { store } = await openLab();
    const restricted = (visitor?: { id: number; groups: number[] }) =>
      uids(store.records({ visitor }).pages.menuOf([80, 82, 83]));

    expect(restricted()).toEqual([82]);
    expect(restricted({ id: 1, groups: [11] })).toEqual([80]);
    expect(restricted({ id: 1, groups: [1] })).toEqual([80, 83]);
  });

  it('gets the same rows from a select, a count and a search by uid', async () => {
    const { store } = await openLab();
    const member = store.records({ visitor: { id: 1, groups: [1] } });
    const anonymous = store.records();

    expect(uids(await member.select('tt_content', { uids: [17, 19] }))).toEqual([17]);
    expect(uids(await member.findAll('tt_content', [17, 19]))).toEqual([17]);
    expect(await member.count('tt_content', { uids: [17, 19] })).toBe(1);
    expect(uids(await anonymous.select('tt_content', { uids: [17, 19] }))).toEqual([19]);
    expect(uids(await anonymous.findAll('tt_content', [17, 19]))).toEqual([19]);
  });

  it('enters a branch whose restriction extends to its subpages', async () => {
    const { store } = await openLab();

    expect(store.records().pages.descendantIds(1, 9)).not.toContain(81);
    expect(store.records({ visitor: { id: 1, groups: [] } }).pages.descendantIds(1, 9)).toContain(81);
  });
});

describe('start and end times', () => {
  const sql = insert('tt_content', [
    { uid: 5001, pid: 14, starttime: NOW + 60, endtime: 0 },
    { uid: 5002, pid: 14, starttime: 0, endtime: NOW + 90 },
  ]);

  it.each([{}, { limit: 5 }, { fields: 'uid' }])(
    'take effect to the second, and are announced, for %o',
    async (query) => {
      const { store } = await openLab({ sql });
      const at = async (now: number) => {
        const records = store.records({ now });
        const rows = await records.select('tt_content', { ...query, uids: [5001, 5002], orderBy: 'uid' });
        return { shown: uids(rows), expires: records.expires };
      };

      expect(await at(NOW + 59)).toEqual({ shown: [5002], expires: NOW + 60 });
      expect(await at(NOW + 60)).toEqual({ shown: [5001, 5002], expires: NOW + 90 });
      expect(await at(NOW + 90)).toEqual({ shown: [5001], expires: undefined });
    },
  );

  it('of a page that a menu left out limit the life of the answer', async () => {
    const records = (await openLab()).store.records({ now: NOW });

    expect(uids(records.pages.menu(20))).not.toContain(23);
    expect(records.expires).toBe(2_100_000_000);
  });
});

describe('drafts and deleted rows', () => {
  it('do not show even when visibility is ignored', async () => {
    const records = (await openLab()).store.records();

    expect(uids(await records.findAll('pages', [15, 16, 900, 901], { ignoreVisibility: true }))).toEqual([15]);
    expect(uids(await records.findAll('tx_lab_product', [4, 5], { ignoreVisibility: true }))).toEqual([4]);
  });
});
