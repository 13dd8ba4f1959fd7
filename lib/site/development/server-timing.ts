import type { Route } from '../../routing/route.js';
import type { PageAnswer } from '../send.js';

/** Adds what a browser's network panel shows as the time of the server. */
export function withServerTiming(answer: PageAnswer, { records }: Route, startedAt: number): PageAnswer {
  const { queries, milliseconds } = records.statistics;
  const metrics = [
    `render;dur=${(performance.now() - startedAt).toFixed(1)}`,
    `db;dur=${milliseconds.toFixed(1)};desc="${queries} ${queries === 1 ? 'query' : 'queries'}"`,
  ];
  return { ...answer, headers: { ...answer.headers, 'server-timing': metrics.join(', ') } };
}
