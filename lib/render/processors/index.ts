import type { Processor } from '../extension.js';

const CLASS_PREFIX = 'TYPO3\\CMS\\Frontend\\DataProcessing\\';

const table: [alias: string, className: string, processor: Processor][] = [];

/** TYPO3's data processors, each by its alias and by its class name. */
export const processors: Readonly<Record<string, Processor>> = Object.fromEntries(
  table.flatMap(([alias, className, processor]) => [
    [alias, processor],
    [CLASS_PREFIX + className, processor],
  ]),
);
