import type { ScalarTag } from 'yaml';

const DATE = /^(\d{4})-(\d\d?)-(\d\d?)(?:[Tt ]+(\d\d?):(\d\d):(\d\d)(?:\.\d*)? *(Z|[+-]\d\d:\d\d)?)?$/;

/** Values without quotes that TYPO3's parser reads in another way than the YAML standard says. */
export const SYMFONY_SCALARS: readonly ScalarTag[] = [
  scalar('leading-zero', /^0\d+$/, (text) => text),
  scalar('grouped-digits', /^[+-]?\d+(?:_\d+)+(?:\.\d+)?$/, (text) => Number(text.replaceAll('_', ''))),
  scalar('date', DATE, timestampOf),
];

function scalar(name: string, test: RegExp, resolve: (text: string) => unknown): ScalarTag {
  return { tag: `!${name}`, default: true, test, resolve };
}

/** In seconds. A date that names no zone is in UTC. */
function timestampOf(text: string): number | string {
  const [, year, month, day, hour = '0', minute = '00', second = '00', zone = 'Z'] = DATE.exec(text) ?? [];
  const pad = (number = ''): string => number.padStart(2, '0');
  const time = Date.parse(`${year}-${pad(month)}-${pad(day)}T${pad(hour)}:${minute}:${second}${zone}`);
  return Number.isNaN(time) ? text : time / 1000;
}
