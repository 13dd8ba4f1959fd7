import { andThen } from '../../async/awaitable.js';
import { withVariable } from '../../fluid/runtime/variable.js';
import { compileFileCollecting } from '../files/collect.js';
import { conditional } from './conditional.js';

/** files: the files that the properties name. */
export const filesProcessor = conditional((conf, compile) => {
  // Unlike FILES, the processor reads references of the current record only.
  const collect = compileFileCollecting(conf.withChild('references', conf.child('references').without('uid')), compile);
  const as = compile.property(conf, 'as');
  return (variables, context) =>
    andThen(collect(context), (files) =>
      andThen(as(context), (name) => withVariable(variables, name || 'files', files)),
    );
});
