import type { Project } from '../project.js';
import type { Site } from './site.js';

/** The site that a person has asked for by the name of its folder. */
export function namedSite(identifier: string, { sites }: Project): Site {
  const site = sites.find((candidate) => candidate.identifier === identifier);
  if (site) return site;
  const known = sites.map((other) => other.identifier).join(', ');
  throw new Error(`There is no site "${identifier}". The project has: ${known}`);
}
