import { toBool, toText } from '../../php/casts.js';
import type { PhpFunction } from '../../php/literals/functions.js';
import { upperFirst } from '../../php/strings.js';
import { listOf, type Mapping } from '../mapping.js';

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
export const AFTER_CONTENT_ELEMENTS = 'defaultContentRendering';
/** The uid that the content elements' TypoScript had when it was a record. */
const FORMER_CONTENT_TEMPLATE = '43';

/** PHP's names for the parameters of the calls, in their order. */
const PARAMETERS = {
  ofOneKind: ['content', 'includeInSiteSets'],
  ofAnyKind: ['key', 'type', 'content', 'afterStaticUid', 'includeInSiteSets'],
  plugin: ['extensionName', 'pluginName', 'controllerActions', 'nonCacheableControllerActions', 'pluginType'],
};

export const PLUGIN_CONSTANTS: ReadonlyMap<string, string> = new Map([
  [`${EXTBASE}::PLUGIN_TYPE_CONTENT_ELEMENT`, 'CType'],
  [`${EXTBASE}::PLUGIN_TYPE_PLUGIN`, 'list_type'],
]);

/** The calls with which a file adds TypoScript, as functions that note it in `added`. */
export function typoScriptFunctions(file: string, added: AddedTypoScript[]): Map<string, PhpFunction> {
  /** `translate` turns the arguments of a call into those of `addTypoScript`. */
  const noting = (names: readonly string[], translate = (given: Mapping): Mapping => given): PhpFunction => {
    return (values, { named, line }) => {
      const given = Object.fromEntries(names.map((name, index) => [name, values[index] ?? named.get(name)]));
      added.push(addedBy(translate(given), file, line));
    };
  };
  const ofKind = (type: string): PhpFunction => noting(PARAMETERS.ofOneKind, (given) => ({ ...given, type }));
  const ofPlugin = (given: Mapping): Mapping => ({
    content: pluginElement(given),
    afterStaticUid: AFTER_CONTENT_ELEMENTS,
  });

  return new Map([
    [`${MANAGEMENT}::addTypoScriptSetup`, ofKind('setup')],
    [`${MANAGEMENT}::addTypoScriptConstants`, ofKind('constants')],
    [`${MANAGEMENT}::addPageTSConfig`, ofKind('tsconfig')],
    [`${MANAGEMENT}::addTypoScript`, noting(PARAMETERS.ofAnyKind)],
    [`${EXTBASE}::configurePlugin`, noting(PARAMETERS.plugin, ofPlugin)],
  ]);
}

function addedBy(
  { type, content, afterStaticUid, includeInSiteSets }: Mapping,
  file: string,
  line: number,
): AddedTypoScript {
  const after = toText(afterStaticUid) === FORMER_CONTENT_TEMPLATE ? AFTER_CONTENT_ELEMENTS : toText(afterStaticUid);
  return {
    kind: type === 'constants' || type === 'tsconfig' ? type : 'setup',
    text: toText(content),
    file,
    line,
    after: toBool(after) ? after : undefined,
    inSiteSets: toBool(includeInSiteSets ?? true),
  };
}

/** The content element of an Extbase plugin. Before TYPO3 14, one that names no type is a branch of `list`. */
function pluginElement(given: Mapping): string {
  const { pluginName: plugin, nonCacheableControllerActions: uncachedActions, pluginType: type } = given;
  const extensionName = toText(given.extensionName).split(/[_ ]/).map(upperFirst).join('');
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
