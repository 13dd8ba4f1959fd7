import type { ContentObject } from '../extension.js';
import { coaIntObject, coaObject } from './coa.js';
import { textObject } from './text.js';

/** TYPO3's content objects, by the name that TypoScript uses. */
export const contentObjects: Readonly<Record<string, ContentObject>> = {
  COA: coaObject,
  COA_INT: coaIntObject,
  TEXT: textObject,
};
