<?xml version="1.0" encoding="UTF-8"?><?xml-stylesheet type="text/xsl" href="{xslFile}"?>
<urlset
  xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"
  xmlns:image="http://www.google.com/schemas/sitemap-image/1.1"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://www.sitemaps.org/schemas/sitemap/0.9 http://www.sitemaps.org/schemas/sitemap/0.9/sitemap.xsd http://www.google.com/schemas/sitemap-image/1.1 http://www.google.com/schemas/sitemap-image/1.1/sitemap-image.xsd"
><f:for each="{items}" as="entry"><f:if condition="{entry.loc}">
  <url>
    <loc>{entry.loc}</loc>
    <lastmod><f:format.date date="{entry.lastMod}" format="c" /></lastmod>
    <f:if condition="{entry.changefreq}"><changefreq>{entry.changefreq}</changefreq></f:if>
    <f:if condition="{entry.priority}"><priority>{entry.priority}</priority></f:if>
  </url></f:if></f:for>
</urlset>
