import { countOf, isList, type PhpArray, valuesOf } from '../../php/arrays.js';
import { remembering } from '../../php/remembering.js';
import { sprintf } from '../../php/sprintf.js';
import { explode } from '../../php/strings.js';
import { compileMessage, type Message, type Region } from './icu-message.js';

const messageFor = remembering((key: string): Message => {
  const [locale = '', zone = '', text = ''] = explode(key, '\n', 3);
  return compileMessage(text, { locale, zone });
});

/** A label with its arguments: by printf where their keys count from 0, and else as an ICU message. */
export function fillLabel(label: string, values: PhpArray | undefined, { locale, zone }: Region): string {
  if (values === undefined || countOf(values) === 0) return label;
  return isList(values) ? sprintf(label, valuesOf(values)) : messageFor(`${locale}\n${zone}\n${label}`)(values);
}
