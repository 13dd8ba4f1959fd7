import { join } from 'node:path';
import { embeddedDatabase } from './src/database.js';
import { nextFerry } from './src/ferry.js';
import { logbook } from './src/logbook/index.js';

const folder = import.meta.dirname;

/**
 * Read by app.js, and by the command `express-fluid`.
 * @type {Partial<import('express-fluid').SiteOptions>}
 */
export default {
  database: embeddedDatabase(join(folder, 'dump.sql'), join(folder, 'var/site.sqlite')),
  // JavaScript in place of PHP, under the name that the TypoScript uses.
  userFuncs: { 'Example\\Isles\\Ferry->next': nextFerry },
  extensions: [logbook],
};
