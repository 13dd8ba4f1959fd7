# /sitemap.xml is the index, and /sitemap-type/pages/sitemap.xml lists the pages.
routeEnhancers:
  PageTypeSuffix: { type: PageType, map: { sitemap.xml: 1533906435 } }
  Sitemap:
    type: Simple
    routePath: "sitemap-type/{sitemap}"
    _arguments: { sitemap: tx_seo/sitemap }
    aspects:
      sitemap: { type: StaticValueMapper, map: { pages: pages } }
