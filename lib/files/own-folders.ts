import { join } from 'node:path';

/** Where this package lies. */
export const OUR_ROOT = join(import.meta.dirname, '../..');

/** Our templates and public files, in a folder for each package that they stand in for. */
export const OUR_VIEWS = join(OUR_ROOT, 'views');

/** The default TypoScript, and that of our stand-ins for packages. */
export const OUR_TYPOSCRIPT = join(OUR_ROOT, 'typoscript');
