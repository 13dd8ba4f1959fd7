import { formatOf } from '../templates/lookup.js';
import type { ExpressApp } from './types.js';

type ExpressView = new (name: string, options: object) => { readonly path?: string };

const EXTENSION = /\.[^./\\]+$/;

/**
 * Whether a view belongs to another engine: Express would find a file for it, and has an engine for that file.
 * `file` is what Fluid has found for the name. One that is marked `.fluid.` is always Fluid's.
 */
export function belongsToOtherEngine(app: ExpressApp, name: string, file: string | undefined): boolean {
  if (file !== undefined && /\.fluid\.[^./]+$/.test(file)) return false;
  const engines: Record<string, unknown> = Reflect.get(app, 'engines');
  const defaultEngine = app.get('view engine');
  const extension = EXTENSION.exec(name)?.[0] ?? (defaultEngine && `.${String(defaultEngine).replace(/^\./, '')}`);
  if (typeof extension !== 'string') return false;
  // For an extension that it does not know, Express loads the package of that name.
  if (!engines[extension] && formatOf(extension)) return false;
  try {
    const View = app.get('view') as ExpressView;
    return Boolean(new View(name, { defaultEngine, root: app.get('views'), engines }).path);
  } catch {
    return false;
  }
}
