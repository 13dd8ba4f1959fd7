import type { Helpers } from '../../../fluid/helper.js';
import { assetCssHelper, assetModuleHelper, assetScriptHelper, assetStyleAttrHelper } from './assets.js';
import { pageFooterDataHelper, pageHeaderDataHelper, pageMetaHelper, pageTitleHelper } from './page.js';

/** The view helpers that add to the document around the body. */
export const documentHelpers: Helpers = {
  'asset.css': assetCssHelper,
  'asset.module': assetModuleHelper,
  'asset.script': assetScriptHelper,
  'asset.styleAttr': assetStyleAttrHelper,
  'page.footerData': pageFooterDataHelper,
  'page.headerData': pageHeaderDataHelper,
  'page.meta': pageMetaHelper,
  'page.title': pageTitleHelper,
};
