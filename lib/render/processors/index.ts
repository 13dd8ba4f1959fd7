import type { Processor } from '../extension.js';
import { commaSeparatedValueProcessor } from './comma-separated-value.js';
import { databaseQueryProcessor } from './database-query.js';
import { filesProcessor } from './files.js';
import { flexFormProcessor } from './flex-form.js';
import { galleryProcessor } from './gallery.js';
import { languageMenuProcessor } from './language-menu.js';
import { menuProcessor } from './menu.js';
import { pageContentProcessor } from './page-content.js';
import { recordTransformationProcessor } from './record-transformation.js';
import { siteLanguageProcessor, siteProcessor } from './site.js';
import { splitProcessor } from './split.js';

const CLASS_PREFIX = 'TYPO3\\CMS\\Frontend\\DataProcessing\\';

const table: [alias: string, className: string, processor: Processor][] = [
  ['comma-separated-value', 'CommaSeparatedValueProcessor', commaSeparatedValueProcessor],
  ['database-query', 'DatabaseQueryProcessor', databaseQueryProcessor],
  ['files', 'FilesProcessor', filesProcessor],
  ['flex-form', 'FlexFormProcessor', flexFormProcessor],
  ['gallery', 'GalleryProcessor', galleryProcessor],
  ['language-menu', 'LanguageMenuProcessor', languageMenuProcessor],
  ['menu', 'MenuProcessor', menuProcessor],
  ['page-content', 'PageContentFetchingProcessor', pageContentProcessor],
  ['record-transformation', 'RecordTransformationProcessor', recordTransformationProcessor],
  ['site', 'SiteProcessor', siteProcessor],
  ['site-language', 'SiteLanguageProcessor', siteLanguageProcessor],
  ['split', 'SplitProcessor', splitProcessor],
];

/** TYPO3's data processors, each by its alias and by its class name. */
export const processors: Readonly<Record<string, Processor>> = Object.fromEntries(
  table.flatMap(([alias, className, processor]) => [
    [alias, processor],
    [CLASS_PREFIX + className, processor],
  ]),
);
