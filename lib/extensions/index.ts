import type { Extension } from '../render/extension.js';
import { anchors } from './anchors/index.js';
import { contentBlocks } from './content-blocks/index.js';
import { gzip } from './gzip/index.js';
import { headless } from './headless/index.js';
import { seo } from './seo/index.js';
import { styledContent } from './styled-content/index.js';

/** The stand-ins for TYPO3 extensions. Each says for itself which projects it applies to. */
export const bundledExtensions: readonly Extension[] = [anchors, contentBlocks, gzip, headless, seo, styledContent];
