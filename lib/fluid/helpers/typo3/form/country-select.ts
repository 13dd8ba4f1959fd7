import { andThen } from '../../../../async/awaitable.js';
import { type PhpArray, valuesOf } from '../../../../php/arrays.js';
import { type DefineHelper, defineHelper, type Helper } from '../../../helper.js';
import { textOf } from '../../../runtime/text.js';
import type { LabelSource } from '../translate.js';
import { countriesIn } from './countries.js';
import { optionTag, renderSelect, SELECT_ARGUMENTS, selectedValues, sortedByLabel } from './select.js';

const CODES = { type: 'array', default: [] } as const;
const ENGLISH_FIELDS = ['name', 'officialName'];

/** `f:form.countrySelect`: the countries by their two-letter codes, named in the language of the labels. */
export function countrySelectHelperWith<Host>({ regionOf }: LabelSource<Host>): Helper {
  const define: DefineHelper<Host> = defineHelper;
  return define({
    tagName: 'select',
    arguments: {
      ...SELECT_ARGUMENTS,
      onlyCountries: CODES,
      excludeCountries: CODES,
      prioritizedCountries: CODES,
      alternativeLanguage: { type: 'string' },
    },
    render(args, call) {
      const isEnglish = ENGLISH_FIELDS.includes(args.optionLabelField ?? '');
      const { locale } = regionOf(call.host, isEnglish ? 'en' : args.alternativeLanguage || undefined);
      const only = codesIn(args.onlyCountries);
      const excluded = codesIn(args.excludeCountries);
      const first = codesIn(args.prioritizedCountries);
      const offered = countriesIn(locale).filter(
        ({ value }) => (only.length === 0 || only.includes(value)) && !excluded.includes(value),
      );
      const top = first.flatMap((code) => offered.filter(({ value }) => value === code));
      const rest = offered.filter((country) => !top.includes(country));

      return andThen(selectedValues(args, call), (selected = []) => {
        const tags = [...top, ...(args.sortByOptionLabel ? sortedByLabel(rest, locale) : rest)].map((country) =>
          optionTag(country, selected.includes(country.value), top.includes(country) ? ' data-prioritized="1"' : ''),
        );
        return renderSelect(tags.join(''), args, call);
      });
    },
  });
}

function codesIn(list: PhpArray): string[] {
  return valuesOf(list).map((code) => textOf(code).toUpperCase());
}
