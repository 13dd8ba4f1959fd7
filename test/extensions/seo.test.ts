import { expect, test } from 'vitest';
import { renderLab, serveLab } from '../support/lab.js';

const SITEMAP = `
@import 'EXT:seo/Configuration/TypoScript/XmlSitemap/setup.typoscript'
plugin.tx_seo.config.xmlSitemap.sitemaps {
  pages >
  elements.provider = TYPO3\\CMS\\Seo\\XmlSitemap\\RecordsXmlSitemapDataProvider
  elements.config {
    table = tt_content
    pid = 10
    url.pageId = 10
    url.fieldToParameterMap.header = show[header]
    url.additionalGetParameters.show.view = detail
  }
}`;

const locations = (xml: string) =>
  [...xml.matchAll(/<loc>(.*?)<\/loc>/g)].map(([, url]) => url.replaceAll('&amp;', '&'));

test('the records sitemap lists the visible rows of a table, with their detail pages', async () => {
  const lab = await serveLab({ setup: SITEMAP });
  const [sitemap, ...others] = locations((await lab.ask('/?type=1533906435')).text);
  expect(others).toEqual([]);
  const urls = locations((await lab.ask(sitemap)).text);
  const headers = urls.map((url) => new URL(url).searchParams.get('show[header]'));
  expect(headers).toEqual(['Our story', 'Not translated', 'For all languages', 'Guests only']);
  expect(urls[0]).toContain('show%5Bview%5D=detail');
  expect((await lab.ask(urls[0])).status).toBe(200);
});

test('the style sheet of the sitemap is served', async () => {
  const lab = await serveLab({ setup: SITEMAP });
  const [, xsl] = /href="([^"]+)"/.exec((await lab.ask('/?type=1533906435')).text) ?? [];
  expect((await lab.ask(xsl)).text).toContain('<xsl:stylesheet');
});

test('a project that does not require the package gets none of its tags', async () => {
  const files = {
    'composer.json': JSON.stringify({
      repositories: [{ type: 'path', url: 'packages/*' }],
      require: { 'example/lab': '*', 'typo3/cms-core': '^14.3' },
    }),
  };
  const html = await renderLab('page.config >', { url: '/about', files });
  expect(html).toContain('<title>Lab Furniture: About</title>');
  expect(html).not.toMatch(/canonical|og:title|hreflang/);
});
