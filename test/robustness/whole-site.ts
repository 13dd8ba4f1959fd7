import type { Request } from 'express';

export const CONSTANTS = "@import 'EXT:seo/Configuration/TypoScript/XmlSitemap/constants.typoscript'";

/** A page with a head, every kind of menu and content element, registers, a sitemap and an uncached part. */
export const WHOLE_SITE = `
@import 'EXT:seo/Configuration/TypoScript/XmlSitemap/setup.typoscript'
page.config >
page.10 = HMENU
page.10.1 = TMENU
page.10.1 {
  expAll = 1
  NO.allWrap = <b>|</b> |*| <i>|</i>
  ACT = 1
  ACT.allWrap = <u>|</u>
}
page.10.2 < page.10.1
page.10.3 < page.10.1
page.20 = LOAD_REGISTER
page.20.title.field = title
page.30 = FLUIDTEMPLATE
page.30 {
  template = TEXT
  template.value (
    <f:variable name="title" value="{data.title}" />
    <f:asset.css identifier="page">/* {title} */</f:asset.css>
    <f:for each="{menu}" as="item"><f:cycle values="{0: 'a', 1: 'b'}" as="c">{c} {item.link} {item.active}</f:cycle></f:for>
    <f:for each="{languages}" as="item">{item.link} {item.available}</f:for>
    <f:for each="{content.main.records}" as="record">{record.header}</f:for>
    <f:cObject typoscriptObjectPath="lib.pause" />{title}
    <f:translate key="LLL:EXT:lab/Resources/Private/Language/locallang.xlf:more" />
  )
  dataProcessing.10 = menu
  dataProcessing.10.levels = 3
  dataProcessing.20 = language-menu
  dataProcessing.20.as = languages
  dataProcessing.30 = page-content
}
page.40 < styles.content.get
page.50 = COA_INT
page.50.10 =< lib.pause
page.50.20 = TEXT
page.50.20.dataWrap = {register:title} {context:frontend.user:id}
[frontend.user.isLoggedIn]
  page.60 = TEXT
  page.60.value = Logged in
[page["uid"] == 10]
  page.50 >
[END]
lib.pause = USER
lib.pause.userFunc = pause
`;

/** The option `user`, for a header such as `x-visitor: 7 1,2`. */
export function visitorOf({ headers }: Request) {
  const [id, groups] = String(headers['x-visitor'] ?? '').split(' ');
  return id ? { id: Number(id), groups: groups.split(',').map(Number) } : undefined;
}

/** Waits for a different time on each call, so that requests overtake each other. */
export function pausing() {
  let calls = 0;
  return () => new Promise<string>((resolve) => setTimeout(resolve, (calls++ * 7) % 11, ''));
}
