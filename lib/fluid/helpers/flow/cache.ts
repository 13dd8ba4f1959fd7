import type { Construct } from '../../compile/nodes.js';

/** `f:cache.disable` and `f:cache.static` steer PHP's template cache. Here they only render their children. */
export const cache: Construct = {
  escapeChildren: false,
  generate: (node, code, target) => code.emit(node.children, target),
};
