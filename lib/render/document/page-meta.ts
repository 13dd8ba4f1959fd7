import { toBool } from '../../php/casts.js';
import { trim } from '../../php/strings.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Compiler, Getter } from '../compiler.js';
import { TypoScriptError } from '../errors.js';

const ATTRIBUTES = ['name', 'property', 'http-equiv'];

/** Adds the tags of `page.meta` to the document. */
export function compilePageMeta(meta: Conf, compile: Compiler): Getter<void> {
  const tags = inReadingOrder(meta).map(([name, conf]) => ({
    name,
    attribute: attributeOf(name, conf),
    replace: conf.flag('replace'),
    content: compile.property(meta, name),
    listed: listedValues(conf.child('value')),
  }));
  return async (context) => {
    for (const { name, attribute, replace, content, listed } of tags) {
      const own = trim(await content(context));
      for (const value of own === '' ? listed : [own]) {
        context.document.metaTags.push({ name, attribute, replace, content: value });
      }
    }
  };
}

/** TYPO3 reads them in a way that puts those without a value of their own last. */
function inReadingOrder(meta: Conf): [name: string, conf: Conf][] {
  const lacksValue = ([, conf]: [string, Conf]): number => Number(conf.value === undefined);
  return [...meta.children].sort((left, right) => lacksValue(left) - lacksValue(right));
}

function attributeOf(name: string, conf: Conf): string {
  const isHeader = conf.flag('httpEquivalent') || name.toLowerCase() === 'refresh';
  const attribute = conf.text('attribute').toLowerCase() || (isHeader ? 'http-equiv' : 'name');
  if (ATTRIBUTES.includes(attribute)) return attribute;
  throw new TypoScriptError(`the attribute of a meta tag is one of ${ATTRIBUTES.join(', ')}, not ${attribute}`, conf);
}

/** `value = a`, or a list such as `value { 1 = a  2 = b }`, for a tag that occurs several times. */
function listedValues(list: Conf): string[] {
  const nodes = list.hasChildren || toBool(list.value) ? [...list.children.values(), list] : [];
  return nodes.map(({ value = '' }) => value).filter((value) => trim(value) !== '');
}
