import { type Awaitable, andThen } from '../../async/awaitable.js';
import { withVariable } from '../../fluid/runtime/variable.js';
import { merged } from '../../php/merged.js';
import { Conf } from '../../typoscript/conf.js';
import type { Context } from '../context.js';
import type { Variables } from '../extension.js';
import { incidentalParameters } from '../links/incidental-parameters.js';
import { compileMenu } from '../menus/menu.js';
import { languageFlags, type MenuItem, menuItems, setsVariable } from '../menus/menu-items.js';
import { strictProcessor } from './strict.js';

const KNOWN_PROPERTIES = ['if', 'languages', 'as', 'addQueryString'];
const DEFAULT_MENU = Conf.from({ addQueryString: 1, 1: 'TMENU' });

/** `language-menu`: an item for each language, which leads to the current page in it. */
export const languageMenuProcessor = strictProcessor(KNOWN_PROPERTIES, (conf, compile) => {
  const getName = compile.property(conf, 'as', 'languagemenu');
  const special = Conf.from({ value: conf.child('languages') }, 'language');
  const getMenu = compileMenu(DEFAULT_MENU.mergedWith(conf).withChild('special', special), compile);

  function findItems(context: Context): Awaitable<Variables[]> {
    const items = andThen(getMenu(context), (menu) => {
      menu.excludedParameters = [menu.excludedParameters, ...incidentalParameters(context)].join(',');
      return menuItems(menu);
    });
    return andThen(items, (found = []) =>
      found.map((item) => describeLanguage(item, context)).filter((item) => item !== undefined),
    );
  }

  return (variables, context) =>
    andThen(findItems(context), (items) => {
      if (!setsVariable(items, context)) return variables;
      return andThen(getName(context), (name) => withVariable(variables, name, items));
    });
});

function describeLanguage(item: MenuItem, { site, project }: Context): Variables | undefined {
  const language = site.language(item.data._REQUESTED_OVERLAY_LANGUAGE ?? 0);
  if (!language) return undefined;
  const { languageId, locale, title, navigationTitle, hreflang } = language;
  const isDirect = project.typo3.has('directMenuProcessors');
  const described = {
    languageId,
    locale: isDirect ? locale.name : locale.posixFormatted(),
    title,
    navigationTitle,
    twoLetterIsoCode: locale.languageCode,
    hreflang,
    direction: locale.rightToLeftLanguageDirection ? 'rtl' : 'ltr',
    flag: language.flagIdentifier,
    link: item.link,
    ...languageFlags(item.data),
  };
  // Before TYPO3 14 an item holds nothing of the page but its link.
  return isDirect ? merged(item, described) : described;
}
