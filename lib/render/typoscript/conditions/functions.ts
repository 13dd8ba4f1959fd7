import { toInt, toText } from '../../../php/casts.js';
import { isAddressIn } from '../../../php/ip-ranges.js';
import { splitList, trim } from '../../../php/strings.js';
import { listOf } from '../../../project/mapping.js';
import { readProperty } from '../../../typoscript/expressions/members.js';
import { formatNow, groupIdsOf } from '../aspects.js';
import { type ConditionScope, objectWith } from './scope.js';
import { branchOf, developerAddresses, hasFeature } from './variables.js';

export type BuiltInFunction = (scope: ConditionScope, ...values: unknown[]) => unknown;

/** The functions of conditions that look at the site or the request. */
export const functions: Readonly<Record<string, BuiltInFunction>> = {
  compatVersion: ({ services }, wanted) => versionNumber(branchOf(services.project)) >= versionNumber(toText(wanted)),
  date: (scope, format) => formatNow(scope, toText(format)),
  feature: ({ services }, name) => hasFeature(services.project, name),
  ip: ({ services, request }, list) =>
    isAddressIn(request.ip, list === 'devIP' ? developerAddresses(services.project) : toText(list)),
  locale: ({ route }) => route.language.locale,
  // TYPO3's sessions are PHP's to read, so a visitor never has one here.
  session: () => null,
  site: ({ route: { site } }, name) =>
    name === 'sets' ? listOf(site.configuration.dependencies) : propertyOf(site, name),
  siteLanguage: ({ route }, name) => propertyOf(route.language, name),
};

/** Functions that older sites may still use. */
export const droppedFunctions: readonly { name: string; lastVersion: number; call: BuiltInFunction }[] = [
  {
    name: 'getTSFE',
    lastVersion: 13,
    call: ({ route }) => objectWith({ id: route.page.uid, type: toInt(route.type), page: route.page }),
  },
  {
    name: 'loginUser',
    lastVersion: 12,
    call: ({ visitor }, wanted) => visitor !== undefined && isAnyListed([visitor.id], wanted),
  },
  {
    name: 'usergroup',
    lastVersion: 12,
    call: (scope, wanted) => scope.visitor !== undefined && isAnyListed(groupIdsOf(scope), wanted),
  },
];

/** TYPO3 calls a getter, and PHP finds those in any letter case. */
function propertyOf(object: object, name: unknown): unknown {
  const wanted = trim(toText(name)).toLowerCase();
  return readProperty(object, Object.keys(object).find((key) => key.toLowerCase() === wanted) ?? '');
}

function isAnyListed(ids: readonly number[], list: unknown): boolean {
  return splitList(toText(list)).some((item) => item === '*' || ids.includes(Number(item)));
}

/** `13.4.2` as 13004002. */
function versionNumber(version: string): number {
  const [major, minor, patch] = version.split('.');
  return toInt(major) * 1_000_000 + toInt(minor) * 1000 + toInt(patch);
}
