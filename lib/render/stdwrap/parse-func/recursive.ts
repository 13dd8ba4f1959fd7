import type { Conf } from '../../../typoscript/conf.js';
import type { Transform } from '../step.js';

/**
 * A transform that may call itself. It is compiled when it first runs, since its TypoScript may refer to itself too,
 * and it counts toward the limit on nesting, since the markup decides how deep it goes.
 */
export function recursive(conf: Conf, compileWith: (self: Transform) => Transform): Transform {
  let transform: Transform | undefined;
  const self: Transform = (text, context) => {
    const { rendering } = context;
    let isWaiting = false;
    rendering.enter(conf);
    try {
      transform ??= compileWith(self);
      const result = transform(text, context);
      if (typeof result === 'string') return result;
      isWaiting = true;
      return result.finally(() => rendering.leave());
    } finally {
      if (!isWaiting) rendering.leave();
    }
  };
  return self;
}
