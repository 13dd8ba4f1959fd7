settings:
  plugin.tx_contentslug.settings.renderPrefix: { type: bool, default: true }
  plugin.tx_contentslug.settings.renderSuffix: { type: bool, default: false }
  plugin.tx_contentslug.settings.replaceFragmentInPageLinks: { type: bool, default: true }
  plugin.tx_contentslug.settings.checkForHiddenHeaders: { type: bool, default: true }
