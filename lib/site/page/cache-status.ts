import { merged } from '../../php/merged.js';
import type { FinishingStep } from '../visit.js';

/** The values of the `Cache-Status` header, as RFC 9211 defines it. */
export const CACHE_STATUS = {
  cache: 'express-fluid; hit',
  render: 'express-fluid; fwd=miss',
  typo3: 'express-fluid; fwd=bypass; detail=typo3',
} as const;

/** Tells whether the answer came from the page cache. */
export const cacheStatus: FinishingStep = ({ status, headers, body }, { source }) => ({
  status,
  headers: merged(headers, { 'cache-status': source === 'cache' ? CACHE_STATUS.cache : CACHE_STATUS.render }),
  body,
});
