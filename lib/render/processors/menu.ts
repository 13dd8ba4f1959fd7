import { type Awaitable, andThen, mapInOrder } from '../../async/awaitable.js';
import { toInt } from '../../php/casts.js';
import { clamp } from '../../php/numbers.js';
import { remembering } from '../../php/remembering.js';
import { trim } from '../../php/strings.js';
import { Conf } from '../../typoscript/conf.js';
import type { Compiler, Getter } from '../compiler.js';
import type { Context } from '../context.js';
import type { Process, Processor, Variables } from '../extension.js';
import { checkProperties } from '../menus/known-properties.js';
import { compileMenu, type Menu } from '../menus/menu.js';
import { type MenuItem, menuItems } from '../menus/menu-items.js';
import { compileIf } from '../stdwrap/if.js';

const OWN_PROPERTIES = ['levels', 'expandAll', 'includeSpacer', 'as', 'titleField', 'alternativeSortingField'] as const;
const KNOWN_PROPERTIES = [
  ...OWN_PROPERTIES,
  ...['if', 'dataProcessing', 'cache', 'cache_period', 'entryLevel', 'special', 'minItems', 'maxItems', 'begin'],
  ...['showAccessRestrictedPages', 'excludeUidList', 'excludeDoktypes', 'includeNotInMenu', 'alwaysActivePIDlist'],
  ...['protectLvar', 'addQueryString'],
];
const MOST_LEVELS = 100;
const REMEMBERED_SHAPES = 50;

type Properties = Readonly<Record<(typeof OWN_PROPERTIES)[number], string>>;

/** `menu`: the pages of an HMENU as a list of items, each with its `children`. */
export const menuProcessor: Processor = (conf, compile) => compileMenuProcessor(conf, compile);

/** For processors that build on this one. `overrides` is laid over the HMENU that it puts together. */
export function compileMenuProcessor(conf: Conf, compile: Compiler, overrides = Conf.empty): Process {
  const holds = compileIf(conf.child('if'), compile);
  const getProperties = compile.properties(conf, OWN_PROPERTIES);
  const getMenu = compileShapedMenu(conf, overrides, compile);
  const complete = compileCompletion(conf, compile);

  function process(variables: Variables, properties: Properties, context: Context): Awaitable<Variables> {
    const items = andThen(getMenu(properties)(context), menuItems);
    return andThen(items, (found = []) => {
      // Since TYPO3 14 an empty menu sets no variable.
      if (found.length === 0 && context.project.version >= 14) return variables;
      return andThen(complete(found, properties.titleField || 'nav_title // title', context), (menu) => ({
        ...variables,
        [properties.as || 'menu']: menu,
      }));
    });
  }

  return (variables, context) =>
    andThen(holds(context), (isMet) => {
      if (!isMet) return variables;
      checkProperties(conf, KNOWN_PROPERTIES);
      return andThen(getProperties(context), (properties) => process(variables, properties, context));
    });
}

/** The HMENU for some values of the processor's properties, which may differ from one request to the next. */
function compileShapedMenu(conf: Conf, overrides: Conf, compile: Compiler): (properties: Properties) => Getter<Menu> {
  const menuFor = remembering((shape: string) => {
    const [levels, expAll, SPC, alternativeSortingField] = JSON.parse(shape) as [number, number, number, string];
    const showAccessRestrictedPages = conf.child('showAccessRestrictedPages');
    const level = Conf.from({ expAll, SPC, alternativeSortingField, showAccessRestrictedPages }, 'TMENU');
    const numbered = Array.from({ length: levels }, (_, index): [number, Conf] => [index + 1, level]);
    return compileMenu(
      conf.mergedWith(Conf.from(new Map(numbered))).mergedWith(overrides.withValue(undefined)),
      compile,
    );
  }, REMEMBERED_SHAPES);
  return ({ levels, expandAll, includeSpacer, alternativeSortingField }) => {
    const expandsAll = expandAll === '' && conf.child('expandAll').value !== '' ? 1 : toInt(expandAll);
    return menuFor(
      JSON.stringify([clamp(toInt(levels), 1, MOST_LEVELS), expandsAll, toInt(includeSpacer), alternativeSortingField]),
    );
  };
}

type Completion = (items: readonly MenuItem[], titleField: string, context: Context) => Awaitable<Variables[]>;

/** Gives each item its title and runs the nested processors on it, children first. */
function compileCompletion(conf: Conf, compile: Compiler): Completion {
  const titleFrom = remembering((field: string) => compile.textWrap(Conf.from({ field })), REMEMBERED_SHAPES);
  const nested = compile.processing(conf);

  const complete: Completion = (items, titleField, context) =>
    mapInOrder(items, (item) =>
      andThen(item.children && complete(item.children, titleField, context), (children) => {
        const inPage = context.forRecord('pages', item.data);
        return andThen(titleFrom(titleField)('', inPage), (title) => {
          const variables: Variables = item;
          variables.title = context.project.version < 14 ? trim(title) : title;
          if (children) variables.children = children;
          return nested(variables, inPage);
        });
      }),
    );
  return complete;
}
