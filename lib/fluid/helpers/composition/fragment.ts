import { staticText } from '../../compile/arguments.js';
import { type Construct, generateNothing, type HelperNode } from '../../compile/nodes.js';
import { FluidError } from '../../error.js';

export const DEFAULT_SLOT = 'default';

/** The component around it renders its children in the slot of the same name. */
export const fragmentHelper: Construct = {
  arguments: { name: { type: 'string' } },
  declare(_node, _outline, parent) {
    if (!parent?.acceptsFragments)
      throw new FluidError('f:fragment must be a direct child of a component.', { code: 'syntax' });
  },
  generate: generateNothing,
};

export function slotName(fragment: HelperNode): string {
  return staticText(fragment, 'name') ?? (fragment.arguments.has('name') ? '' : DEFAULT_SLOT);
}
