import { expect, test } from 'vitest';
import { inCategory, insert, NEWS, renderNewsroom, serveNewsroom } from './newsroom.js';

const ASH = '/about/read/ash';
const LINKS = '<f:for each="{news}" as="item">{n:link(newsItem: item, settings: settings, uriOnly: 1)};</f:for>';
const WITH_HEAD =
  'page.config >\nconfig.pageTitleProviders.news.provider = GeorgRinger\\News\\Seo\\NewsTitleProvider\nconfig.pageTitleProviders.news.before = record,seo';

test('a story has the getters and relations of its model', async () => {
  const values = {
    '{newsItem.pathSegment} {newsItem.yearOfDatetime}/{newsItem.monthOfDatetime}/{newsItem.dayOfDatetime}':
      'ash 2024/03/5',
    '{newsItem.categories.array.0.title}': 'Wood',
    '{newsItem.related.0.title} {newsItem.relatedFrom.0.title} {newsItem.allRelatedSorted.0.title}':
      'Cedar Beech Beech',
    '{newsItem.relatedLinks.0.uri} {newsItem.contentElementIdList}': 'https://a.example 9001',
    "{n:imageSize(property: 'width', image: '{f:uri.image(image: newsItem.firstPreview, width: 64)}')}": '64',
    '<n:renderMedia news="{newsItem}"><p>[media]</p></n:renderMedia>':
      '<figure><img src="/fileadmin/images/gallery/a.jpg" alt="First" title="Gallery A" /></figure>',
    '<n:paginateBodytext object="{newsItem}" as="part" currentPage="2">{part -> f:format.raw()}</n:paginateBodytext>':
      '<div><p>two</p></div>',
    '<n:simplePrevNext news="{newsItem}" as="near">{near.prev.title}{near.next.title}</n:simplePrevNext>': 'Beech',
    '<n:ifIsActive newsItem="{newsItem}" then="here"/> <n:check.pageAvailableInLanguage language="2" else="no"/>':
      'here no',
  };
  const text = await renderNewsroom({ template: Object.keys(values).join('\n') }, ASH);
  expect(text.split('\n')).toEqual(Object.values(values));
});

test('a story sets the title and meta tags, and has no hreflang where it is missing', async () => {
  const template = '<n:metaTag property="og:url" content="" useCurrentDomain="1"/>';
  const text = await renderNewsroom(
    { template, setup: WITH_HEAD, settings: 'detail.pageTitle = 1\ndetail.pageTitle.properties = teaser,title' },
    '/read/ash',
  );
  expect(text).toMatch(/<title>.*Ash<\/title>/);
  expect(text).toContain('<meta property="og:url" content="http://lab.example/read/ash">');
  expect(text).toContain('hreflang="de-DE" href="http://lab.example/de/read/esche"');
  expect(text).not.toContain('hreflang="fr-FR"');
});

test('one query reads the translations of a story for all hreflang links, and one its relations', async () => {
  const queries = '<f:cObject typoscriptObjectPath="lib.queries"/>';
  const counts = [];
  await renderNewsroom(
    {
      template: `${queries}{newsItem.tags.0.title}{newsItem.related.0.title}{newsItem.relatedFrom.0.title}${queries}`,
      setup: `${WITH_HEAD}\nlib.queries = USER\nlib.queries.userFunc = queries\npage.meta.last.cObject < lib.queries`,
      options: { userFuncs: { queries: (_content, _conf, { records }) => counts.push(records.statistics.queries) } },
    },
    '/read/ash',
  );
  const [before, afterRelations, afterHead] = counts;
  // The relations, the tags, and the related stories.
  expect(afterRelations - before).toBeLessThanOrEqual(3);
  expect(afterHead - afterRelations).toBe(1);
});

test('links lead to the page of the category, else to the default, and external stories elsewhere', async () => {
  const settings = 'detailPidDetermination = flexform, categories, default\ndefaultDetailPid = 1';
  expect(await renderNewsroom({ template: LINKS, settings })).toBe(
    '/read/ash;/about/team/read/beech;/about/team/read/cedar;https://press.example/door;',
  );
});

test.each([
  ['pageNotFoundHandler', 404, undefined],
  ['redirectToPage,1,301', 301, 'http://lab.example/'],
  ['redirectToListView', 303, expect.stringContaining('http://lab.example/about')],
  ['showStandaloneTemplate,EXT:news/Gone.html,410', 410, undefined],
])('a missing story is handled by %s', async (handling, status, location) => {
  const files = { 'packages/news/Gone.html': 'Gone' };
  const lab = await serveNewsroom({ settings: `detail.errorHandling = ${handling}`, files });
  const answer = await lab.ask('/about/read/hidden');
  expect([answer.status, answer.headers.location]).toEqual([status, location]);
  expect(answer.text === 'Gone').toBe(status === 410);
});

test('the processors add the story to a breadcrumb and mark the languages that lack it', async () => {
  const setup = `page.10 >
page.10 = FLUIDTEMPLATE
page.10 {
  template = TEXT
  template.value = {trail.2.title} <f:for each="{languagemenu}" as="item">{item.availableReason},</f:for>
  dataProcessing.10 = menu
  dataProcessing.10.special = rootline
  dataProcessing.10.as = trail
  dataProcessing.20 = add-news-to-menu
  dataProcessing.20.menus = trail
  dataProcessing.30 = language-menu
  dataProcessing.40 = disable-language-menu
  dataProcessing.40.menus = languagemenu
}`;
  expect(await renderNewsroom({ setup }, ASH)).toBe('Ash ,,news,,');
});

test.each([
  ['14.1.1', '/about/team/read/cedar|https://press.example/door'],
  ['12.3.2', '/about/team/read/cedar|/read/door'],
])('record links of version %s', async (version, expected) => {
  const text = await renderNewsroom({
    version,
    template: [3, 4].map((uid) => `<f:uri.typolink parameter="t3://record?identifier=tx_news&uid=${uid}"/>`).join('|'),
    files: { 'packages/news/Configuration/page.tsconfig': `TCEMAIN.linkHandler.tx_news.configuration.table = ${NEWS}` },
    setup: `config.recordLinks.tx_news.typolink {
  parameter.cObject = USER
  parameter.cObject.userFunc = GeorgRinger\\News\\Service\\LinkHandlerTargetPageService->process
  parameter.cObject.news.field = uid
  parameter.cObject.fallback = 1
  additionalParams.dataWrap = &tx_news_pi1[action]=detail&tx_news_pi1[controller]=News&tx_news_pi1[news]={field:uid}
}`,
  });
  expect(text).toBe(expected);
});

test.each(['Pi1', 'NewsSearchResult'])('under headless, a JSON template of %s is embedded as data', async (plugin) => {
  const text = await renderNewsroom({
    plugin,
    site: 'lab13',
    version: '12.3.2',
    settings: 'limit = 2',
    template:
      '{"list": [<f:for each="{news}" as="item" iteration="i">{item.uid}{f:if(condition: i.isLast, else: \',\')}</f:for>]}',
    setup:
      'lib.news < page.10\npage >\npage = PAGE\npage.config.disableAllHeaderCode = 1\npage.10 = JSON\npage.10.fields.data < lib.news',
  });
  expect(JSON.parse(text)).toEqual({ data: { list: [1, 2] } });
});

test('a model prints as its class and uid, and is its uid as the value of a field', async () => {
  const template = '{newsItem} {newsItem.firstCategory} <f:form.hidden name="story" value="{newsItem}"/>';
  const text = await renderNewsroom({ template }, ASH);
  expect(text).toContain(
    'GeorgRinger\\News\\Domain\\Model\\NewsDefault:1 GeorgRinger\\News\\Domain\\Model\\Category:901',
  );
  expect(text).toContain('value="1"');
});

test('f:render.text takes a model', async () => {
  const template = '<f:render.text record="{newsItem.firstCategory}" field="title"/>';
  expect(await renderNewsroom({ template }, ASH)).toBe('Wood');
});

test('a hidden category counts no stories', async () => {
  const sql = insert('sys_category', { uid: 904, hidden: 1 }) + inCategory(1, 904);
  const template = '{n:category.count(categoryUid: 901)} {n:category.count(categoryUid: 904)}';
  expect(await renderNewsroom({ sql, template })).toBe('2 0');
});
