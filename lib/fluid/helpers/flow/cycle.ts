import { andThen } from '../../../async/awaitable.js';
import { valuesOf } from '../../../php/arrays.js';
import { defineHelper } from '../../helper.js';

/** Each use gives the next value. Uses that have the same name share their place in the round. */
export const cycle = defineHelper({
  arguments: { values: { type: 'array' }, as: { type: 'string', required: true } },
  escapeOutput: false,
  render({ values, as }, call) {
    if (!values) return call.children();
    const items = valuesOf(values);
    const key = `f:cycle ${as}`;
    const index = Number(call.state.get(key) ?? 0);
    return andThen(call.children({ [as]: items[index] ?? null }), (output) => {
      call.state.set(key, (items[index + 1] ?? null) === null ? 0 : index + 1);
      return output;
    });
  },
});
