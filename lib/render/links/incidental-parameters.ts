import { countOf } from '../../php/arrays.js';
import { toText } from '../../php/casts.js';
import { queryPairs } from '../../php/query-string.js';
import { listOf } from '../../project/mapping.js';
import { CacheHash } from '../../routing/cache-hash.js';
import type { Context } from '../context.js';
import type { Services } from '../services.js';

const cacheHash = ({ project }: Services): CacheHash => new CacheHash(project);

/** The names of the request's parameters that make no other page of it, such as those for tracking. */
export function incidentalParameters({ route, project, services }: Context): string[] {
  if (countOf(route.query) === 0) return [];
  const signed = services.use(cacheHash).covered(route.query);
  const canonical = listOf(project.settings.get('FE/additionalCanonicalizedUrlParameters')).map(toText);
  const kept = new Set([...signed.map(([name]) => name), ...canonical]);
  return queryPairs(route.query).flatMap(([name]) => (kept.has(name) ? [] : name));
}
