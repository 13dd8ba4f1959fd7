name: example/isles
label: The Lantern Isles
dependencies:
  - typo3/fluid-styled-content
  - typo3/seo-sitemap
  - sebkln/content-slug
