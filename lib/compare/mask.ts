/** What differs between two servers that are both right, and what it is replaced with. */
const MASKS: readonly (readonly [pattern: RegExp, replacement: string])[] = [
  [/(?:fileadmin\/_processed_|typo3temp\/assets)\/[^\s"'<>(),;|?&[\]]{1,500}\.(\w+)/g, '«generated».$1'],
  // Cache-busting suffixes: a time or a hash, in the query or in the name.
  [/(\.\w{1,12})\?(?:[\da-f]{40}|\d{9,10})\b/g, '$1'],
  [/\.\d{10}(\.\w+)/g, '$1'],
  [/(Oops, an error occurred!) (?:Request|Code): [\da-f]+/g, '$1'],
  [/\s{0,20}This website is powered by TYPO3[\s\S]{0,500}?typo3\.org\/?/g, ''],
];

export function mask(text: string): string {
  return MASKS.reduce((masked, [pattern, replacement]) => masked.replace(pattern, replacement), text);
}
