import type { Extension } from '../../render/extension.js';
import { clickEnlargeHelper } from '../../render/helpers/images/click-enlarge.js';

/** The PHP of `typo3/cms-fluid-styled-content` is one view helper. All the rest is TypoScript and templates. */
export const styledContent: Extension = {
  appliesTo: (project) => project.packages.requires('typo3/cms-fluid-styled-content'),
  namespaces: { 'TYPO3\\CMS\\FluidStyledContent\\ViewHelpers': { 'link.clickEnlarge': clickEnlargeHelper } },
};
