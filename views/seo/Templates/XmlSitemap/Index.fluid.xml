<?xml version="1.0" encoding="UTF-8"?><?xml-stylesheet type="text/xsl" href="{xslFile}"?>
<sitemapindex xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"><f:for each="{sitemaps}" as="part">
  <sitemap>
    <loc>{part.loc}</loc>
    <lastmod><f:format.date date="{part.lastMod}" format="c" /></lastmod>
  </sitemap></f:for>
</sitemapindex>
