import { toBool, toText } from '../../php/casts.js';
import type { Call, PhpFunction } from '../../php/literals/functions.js';
import { upperFirst } from '../../php/strings.js';
import { listOf } from '../mapping.js';

/** TypoScript or page TSconfig that a package's `ext_localconf.php` adds to every site. */
export interface AddedTypoScript {
  readonly kind: 'setup' | 'constants' | 'tsconfig';
  readonly text: string;
  readonly file: string;
  readonly line: number;
  /** The static include that it follows, or `defaultContentRendering`. Undefined: before all templates. */
  readonly after: string | undefined;
  /** Whether sites that use sets get it too. */
  readonly inSiteSets: boolean;
}

const MANAGEMENT = 'TYPO3\\CMS\\Core\\Utility\\ExtensionManagementUtility';
const EXTBASE = 'TYPO3\\CMS\\Extbase\\Utility\\ExtensionUtility';
const AFTER_CONTENT_ELEMENTS = 'defaultContentRendering';
/** The uid that the content elements' TypoScript had when it was a record. */
const FORMER_CONTENT_TEMPLATE = '43';

const PLUGIN_PARAMETERS = [
  'extensionName',
  'pluginName',
  'controllerActions',
  'nonCacheableControllerActions',
  'pluginType',
];

export const PLUGIN_CONSTANTS: ReadonlyMap<string, string> = new Map([
  [`${EXTBASE}::PLUGIN_TYPE_CONTENT_ELEMENT`, 'CType'],
  [`${EXTBASE}::PLUGIN_TYPE_PLUGIN`, 'list_type'],
]);

/** The calls with which a file adds TypoScript, as functions that note it in `added`. */
export function typoScriptFunctions(file: string, added: AddedTypoScript[]): Map<string, PhpFunction> {
  const add = (kind: unknown, text: unknown, after: unknown, inSiteSets: unknown, { line }: Call): void => {
    const target = toText(after) === FORMER_CONTENT_TEMPLATE ? AFTER_CONTENT_ELEMENTS : toText(after);
    added.push({
      kind: kind === 'constants' || kind === 'tsconfig' ? kind : 'setup',
      text: toText(text),
      file,
      line,
      after: toBool(target) ? target : undefined,
      inSiteSets: toBool(inSiteSets ?? true),
    });
  };
  const addGlobal = (kind: string): PhpFunction =>
    withNames(['content', 'includeInSiteSets'], ([text, inSets], call) => add(kind, text, undefined, inSets, call));

  return new Map([
    [`${MANAGEMENT}::addTypoScriptSetup`, addGlobal('setup')],
    [`${MANAGEMENT}::addTypoScriptConstants`, addGlobal('constants')],
    [`${MANAGEMENT}::addPageTSConfig`, addGlobal('tsconfig')],
    [
      `${MANAGEMENT}::addTypoScript`,
      withNames(
        ['key', 'type', 'content', 'afterStaticUid', 'includeInSiteSets'],
        ([, kind, text, after, sets], call) => add(kind, text, after, sets, call),
      ),
    ],
    [
      `${EXTBASE}::configurePlugin`,
      withNames(PLUGIN_PARAMETERS, (values, call) =>
        add('setup', pluginElement(values), AFTER_CONTENT_ELEMENTS, true, call),
      ),
    ],
  ]);
}

/** Lets a function take its arguments by name too. */
function withNames(names: readonly string[], callee: PhpFunction): PhpFunction {
  return (values, call) => {
    const all = names.map((name, index) => values[index] ?? call.named.get(name));
    return callee(all, call);
  };
}

/** The content element of an Extbase plugin. Before TYPO3 14, one that names no type is a branch of `list`. */
function pluginElement([extension, plugin, , uncachedActions, type]: readonly unknown[]): string {
  const extensionName = toText(extension).split(/[_ ]/).map(upperFirst).join('');
  const signature = `${extensionName}_${plugin}`.toLowerCase();
  const element = `tt_content.${signature}`;
  return [
    `${element} =< lib.contentElement`,
    `${element}.templateName = Generic`,
    `${element}.20 = EXTBASEPLUGIN`,
    `${element}.20.extensionName = ${extensionName}`,
    `${element}.20.pluginName = ${plugin}`,
    ...(listOf(uncachedActions).some(toBool) ? [`${element}.20.uncached = 1`] : []),
    ...(type === 'CType' ? [] : [`tt_content.list.20.${signature} < ${element}.20`]),
  ].join('\n');
}
