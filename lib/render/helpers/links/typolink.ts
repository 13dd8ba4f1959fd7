import { andThen } from '../../../async/awaitable.js';
import type { Arguments } from '../../../fluid/helper.js';
import { isScalar } from '../../../fluid/runtime/text.js';
import { withVariable } from '../../../fluid/runtime/variable.js';
import { entriesOf, type PhpArray } from '../../../php/arrays.js';
import { toBool, toText } from '../../../php/casts.js';
import { escapeHtml } from '../../../php/escape.js';
import { rememberingShort } from '../../../php/remembering.js';
import { splitList } from '../../../php/strings.js';
import { decodeLink, encodeLink, type LinkParts } from '../../../records/link-parts.js';
import { LinkValue } from '../../../records/record/link-value.js';
import { createLink, createUrl, unlinkedText } from '../../links/create-link.js';
import type { LinkOptions } from '../../links/options.js';
import { wrap } from '../../stdwrap/wrap.js';
import { define } from '../define.js';

const URL_ARGUMENTS = {
  parameter: { type: 'mixed', required: true },
  additionalParams: { type: 'string', default: '' },
  language: { type: 'string' },
  addQueryString: { type: 'string' },
  addQueryStringExclude: { type: 'string', default: '' },
  absolute: { type: 'boolean' },
} as const;

/** `f:link.typolink`: the link in a link field. The arguments add to its parts, which the content can read. */
export const linkTypolinkHelper = define({
  arguments: {
    ...URL_ARGUMENTS,
    target: { type: 'string', default: '' },
    class: { type: 'string', default: '' },
    title: { type: 'string', default: '' },
    additionalAttributes: { type: 'array' },
    partsAs: { type: 'string' },
    'parts-as': { type: 'string' },
    textWrap: { type: 'string', default: '' },
  },
  escapeOutput: false,
  render(args, call) {
    const parts = partsFrom(args);
    if (toBool(args.target)) parts.target = args.target;
    if (toBool(args.title)) parts.title = args.title;
    if (toBool(args.class)) parts.class = distinctClasses(parts.class ? `${parts.class} ${args.class}` : args.class);
    const variables = withVariable({}, args.partsAs ?? args['parts-as'] ?? 'typoLinkParts', parts);
    return andThen(call.text(variables), (content) => {
      if (parts.url === '') return content;
      const options = optionsFrom(args, parts, args.additionalAttributes);
      return andThen(createLink(options, content, call.host), (link) => {
        if (!link) return unlinkedText(options, content);
        return `${link.openingTag()}${args.textWrap ? wrap(link.text, args.textWrap) : link.text}</a>`;
      });
    });
  },
});

/** `f:uri.typolink`: the address in a link field. */
export const uriTypolinkHelper = define({
  arguments: URL_ARGUMENTS,
  render: (args, { host }) => createUrl(optionsFrom(args, partsFrom(args)), host),
});

const distinctClasses = rememberingShort((classes) => [...new Set(splitList(classes, ' '))].join(' '));

function partsFrom({ parameter, additionalParams }: Arguments<typeof URL_ARGUMENTS>): LinkParts {
  const parts = decodeLink(
    isScalar(parameter) ? toText(parameter) : encodeLink(parameter instanceof LinkValue ? parameter : {}),
  );
  parts.additionalParams += additionalParams;
  return parts;
}

function optionsFrom(args: Arguments<typeof URL_ARGUMENTS>, parameter: LinkParts, attributes?: PhpArray): LinkOptions {
  const { language, addQueryString, addQueryStringExclude, absolute } = args;
  const written = attributes && entriesOf(attributes).map(([name, value]) => `${name}="${escapeHtml(toText(value))}"`);
  return { parameter, language, addQueryString, addQueryStringExclude, absolute, aTagParams: written?.join(' ') };
}
