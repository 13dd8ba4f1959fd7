import { andThen, mapInOrder } from '../../async/awaitable.js';
import type { ContentObject } from '../extension.js';

/** LOAD_REGISTER: sets a register for each property. All are worked out first, so none sees the new value of another. */
export const loadRegisterObject: ContentObject = (conf, compile) => {
  const registers = [...conf.children].map(([name, node]) => ({ name, node, stdWrap: compile.stdWrap(node) }));
  return (context) => {
    const computed = mapInOrder(registers, ({ node, stdWrap }) => stdWrap(node.value ?? '', context));
    return andThen(computed, (values) => {
      context.registers.save();
      for (const [index, { name }] of registers.entries()) context.registers.set(name, values[index]);
      return '';
    });
  };
};

/** RESTORE_REGISTER: undoes the last LOAD_REGISTER. */
export const restoreRegisterObject: ContentObject = () => (context) => {
  context.registers.restore();
  return '';
};
