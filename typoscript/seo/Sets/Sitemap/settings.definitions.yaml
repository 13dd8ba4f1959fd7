settings:
  seo.sitemap.pages.excludedDoktypes: { type: string, default: "3, 4, 6, 7, 199, 254" }
  seo.sitemap.pages.excludePagesRecursive: { type: string, default: "" }
  seo.sitemap.pages.additionalWhere: { type: string, default: "{#no_index} = 0 AND {#canonical_link} = ''" }
  seo.sitemap.view.templateRootPath: { type: string, default: "EXT:seo/Resources/Private/Templates/" }
  seo.sitemap.view.partialRootPath: { type: string, default: "EXT:seo/Resources/Private/Partials/" }
  seo.sitemap.view.layoutRootPath: { type: string, default: "EXT:seo/Resources/Private/Layouts/" }
