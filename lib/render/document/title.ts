import { toBool, toText } from '../../php/casts.js';
import { splitList, trim } from '../../php/strings.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Compiler } from '../compiler.js';
import type { Context } from '../context.js';
import type { Renderer } from '../extension.js';

const PAGE_RECORD_PROVIDER = 'TYPO3\\CMS\\Core\\PageTitle\\RecordPageTitleProvider';

/** The provider whose title `f:page.title` and user functions set. */
export const OWN_TITLE_PROVIDER = 'TYPO3\\CMS\\Core\\PageTitle\\RecordTitleProvider';

/** The text of the `<title>`: the titles of the website and of the page, as `config` joins them. */
export function compileTitle(config: Conf, compile: Compiler): Renderer {
  if (config.integer('noPageTitle') === 2) return () => '';
  const providers = config.flag('noPageTitle') ? [] : orderedProviders(config.child('pageTitleProviders'));
  const separator = compileSeparator(config, compile);
  const stdWrap = compile.textWrap(config.child('pageTitle'));
  return async (context) => {
    const pageTitle = providers.map((provider) => titleFrom(provider, context)).find(toBool) ?? '';
    const siteTitle = config.flag('showWebsiteTitle', true) ? websiteTitle(context) : '';
    const titles = config.flag('pageTitleFirst') ? [pageTitle, siteTitle] : [siteTitle, pageTitle];
    return stdWrap(titles.filter((title) => title !== '').join(await separator(context)), context);
  };
}

/** A separator gets a space after it, unless a stdWrap has shaped it. */
function compileSeparator(config: Conf, compile: Compiler): (context: Context) => Promise<string> {
  const property = compile.property(config, 'pageTitleSeparator');
  return async (context) => {
    const separator = await property(context);
    if (separator === '') return ': ';
    return separator === config.text('pageTitleSeparator') ? `${separator} ` : separator;
  };
}

function websiteTitle({ language, site }: Context): string {
  return trim(language.websiteTitle) || trim(toText(site.configuration.websiteTitle));
}

function titleFrom(provider: string, { document, page }: Context): string {
  return provider === PAGE_RECORD_PROVIDER ? toText(page.title) : (document.titles.get(provider) ?? '');
}

/** The providers' class names, in the order that their `before` and `after` demand, and else by name. */
function orderedProviders(providers: Conf): string[] {
  const names = [...providers.children.keys()].sort();
  const lists = (name: string, key: string, other: string): boolean =>
    splitList(providers.child(name).text(key)).includes(other);
  const ordered = new Set<string>();
  const visited = new Set<string>();
  const visit = (name: string): void => {
    if (visited.has(name)) return;
    visited.add(name);
    names.filter((other) => lists(other, 'before', name) || lists(name, 'after', other)).forEach(visit);
    ordered.add(name);
  };
  names.forEach(visit);
  return [...ordered].map((name) => providers.child(name).text('provider').replace(/^\\/, ''));
}
