<?xml version="1.0" encoding="utf-8"?>
<rss version="2.0">
  <channel>
    <title>{f:translate(key: 'isles.messages:name')}</title>
    <link>{origin}{f:uri.page(pageUid: 1)}</link>
    <description>{data.description}</description>
    <f:for each="{islands}" as="item">
      <f:variable name="url" value="{origin}{f:cObject(typoscriptObjectPath: 'lib.islandUrl', data: item.data)}" />
      <item>
        <title>{item.record.title}</title>
        <link>{url}</link>
        <guid>{url}</guid>
        <description>{item.record.teaser}</description>
        <pubDate>{item.record.opened -> f:format.date(format: 'r')}</pubDate>
      </item>
    </f:for>
  </channel>
</rss>
