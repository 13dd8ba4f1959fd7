<?xml version="1.0" encoding="UTF-8"?>
<!-- Shows a sitemap, or the index of sitemaps, as a table in a browser. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:map="http://www.sitemaps.org/schemas/sitemap/0.9">
  <xsl:output method="html" encoding="UTF-8" />
  <xsl:template match="/">
    <html lang="en">
      <head>
        <title>Sitemap</title>
        <style>body { font: 1rem/1.5 system-ui, sans-serif; margin: 2rem; } th, td { padding: 0.2rem 2rem 0.2rem 0; text-align: left; }</style>
      </head>
      <body>
        <h1>Sitemap</h1>
        <table>
          <tr><th>Address</th><th>Last changed</th></tr>
          <xsl:for-each select="*/*">
            <tr>
              <td><a href="{map:loc}"><xsl:value-of select="map:loc" /></a></td>
              <td><xsl:value-of select="substring(map:lastmod, 1, 10)" /></td>
            </tr>
          </xsl:for-each>
        </table>
      </body>
    </html>
  </xsl:template>
</xsl:stylesheet>
