import { isAbsolute, join } from 'node:path';
import { isFramework } from '../project/packages/manifest.js';
import type { Problem } from '../project/problems.js';
import type { Project } from '../project/project.js';
import type { Flaw, Place } from './findings.js';
import type { Inspection } from './inspection.js';

const FRONTEND_STACK = /['"]frontend['"]\s*=>/;
/** What the middleware of these packages does is built in. */
const BUILT_IN = new Set(['headless', 'content_blocks']);

/** Reports what could not be read while the project was loaded. It comes last, since the other checks load more. */
export function checkProjectFiles({ services: { project }, findings }: Inspection): void {
  for (const problem of project.problems.list) {
    const quotedName = /"([^"]+)"/.exec(problem.message)?.[1];
    const isPlaced = problem.line !== undefined || quotedName === undefined;
    findings.add(isPlaced ? problem : placeOfText(problem.file, quotedName, project), flawOf(problem));
  }
  for (const place of frontendMiddleware(project)) {
    findings.add(place, { kind: 'unread-php', severity: 'warning', message: 'PHP middleware does not run here' });
  }
}

/** The first line of a file that has this text. Configuration keeps no line numbers once it is read. */
export function placeOfText(file: string, text: string, { paths }: Project): Place {
  const lines = paths.readText(file)?.split('\n') ?? [];
  const index = lines.findIndex((line) => line.includes(text));
  return { file, line: index === -1 ? undefined : index + 1 };
}

function flawOf({ file, message }: Problem): Flaw {
  // Most PHP that cannot be read concerns the backend alone.
  if (file.endsWith('.php')) return { kind: 'unread-php', severity: 'warning', message };
  if (message.includes('loads empty')) return { kind: 'configuration', severity: 'warning', message };
  if (message.endsWith('needs PHP')) return { kind: 'needs-php', message };
  if (message.includes('nothing to import')) return { kind: 'missing-file', message };
  const isTypoScript = !isAbsolute(file) || file.endsWith('.typoscript');
  return { kind: isTypoScript ? 'syntax' : 'configuration', message };
}

function frontendMiddleware(project: Project): Place[] {
  return project.packages.list.flatMap((entry) => {
    if (entry.path === undefined || isFramework(entry) || BUILT_IN.has(entry.key)) return [];
    const file = join(entry.path, 'Configuration/RequestMiddlewares.php');
    const stack = FRONTEND_STACK.exec(project.paths.readText(file) ?? '')?.[0];
    return stack === undefined ? [] : placeOfText(file, stack, project);
  });
}
