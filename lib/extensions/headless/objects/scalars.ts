import { andThen } from '../../../async/awaitable.js';
import { toFloat, toInt, toText } from '../../../php/casts.js';
import type { ContentObject } from '../../../render/extension.js';
import { textObject } from '../../../render/objects/text.js';

/** INT, FLOAT and BOOL are a TEXT whose result is cast. The field of a JSON object turns it into that type. */
export const intObject = castText(toInt);
export const floatObject = castText(toFloat);
export const boolObject = castText((text) => toInt(text) !== 0);

function castText(cast: (text: string) => number | boolean): ContentObject {
  const print = (text: string): string => toText(cast(text));
  return (conf, compile) => {
    const render = textObject(conf, compile);
    return (context) => andThen(render(context), print);
  };
}
