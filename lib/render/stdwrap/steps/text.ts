/** The steps that work on plain text. */
import { andThen } from '../../../async/awaitable.js';
import { type CropOptions, cropHtml, cropText } from '../../../html/crop.js';
import { toInt } from '../../../php/casts.js';
import { changeFirst, padCharacters, sliceCharacters, titleCase } from '../../../php/characters.js';
import { rememberingShort } from '../../../php/remembering.js';
import { lowerFirst, splitTrimmed, trim } from '../../../php/strings.js';
import { compileReplacement } from '../replacement.js';
import { compileSplit } from '../split.js';
import { onText, type StepMaker, switchFor, withProperties, withValue } from '../step.js';

const TAG_OR_TEXT = /<[^>]*>?|([^<]+)/g;
const KEYWORD_SEPARATOR = /[,;\n]/;

const upper = (text: string): string => text.toUpperCase();
const lower = (text: string): string => text.toLowerCase();

const CASES: ReadonlyMap<string, (text: string) => string> = new Map([
  ['upper', upper],
  ['lower', lower],
  ['capitalize', titleCase],
  ['ucfirst', (text) => changeFirst(text, upper)],
  ['lcfirst', (text) => changeFirst(text, lower)],
  ['uppercamelcase', rememberingShort(camelCase)],
  ['lowercamelcase', (text) => lowerFirst(camelCase(text))],
]);

export const letterCase = withValue((name) => {
  const change = CASES.get(name.toLowerCase());
  if (!change) return undefined;
  const changeOutsideTags = (tag: string, text?: string): string => (text ? change(text) : tag);
  return onText((html) => (html.includes('<') ? html.replace(TAG_OR_TEXT, changeOutsideTags) : change(html)));
});

export const strPad = withProperties((node, compile) => {
  const settings = compile.properties(node, ['length', 'type']);
  const padWith = compile.property(node, 'padWith', ' ');
  return onText((text, context) =>
    andThen(settings(context), ({ length, type }) =>
      andThen(padWith(context), (filler) => {
        context.rendering.checkLength(toInt(length), node);
        return padCharacters(text, toInt(length), filler, type.toLowerCase());
      }),
    ),
  );
});

export const split = withProperties(compileSplit);

export const replacement = withProperties((node, compile) => onText(compileReplacement(node, compile)));

export const substring = withValue((range) => {
  const [start = 0, length = 0] = range.split(',').map(toInt);
  return onText((text) => sliceCharacters(sliceCharacters(text, start), 0, length || undefined));
});

export const crop = cropWith(cropText);

export const cropMarkup = cropWith(cropHtml);

export const keywords = switchFor((text) => {
  const words = text.split(KEYWORD_SEPARATOR);
  return words.map((word) => trim(word)).join(',');
});

/** As in TYPO3, this changes the letters of ASCII only. */
function camelCase(text: string): string {
  const spaced = text.replace(/[A-Z]+/g, lower).replaceAll('_', ' ');
  return spaced.replace(/(?<!\S)[a-z]/g, upper).replaceAll(' ', '');
}

function cropWith(shorten: (text: string, options: CropOptions) => string): StepMaker {
  return withValue((written) => {
    const [length, ellipsis = '', wholeWords] = splitTrimmed(written, '|');
    const options = { length: toInt(length), ellipsis, wholeWords: wholeWords === '1' };
    return onText((text) => shorten(text, options));
  });
}
