import { type Construct, generateNothing } from '../../compile/nodes.js';

/** The condition around it renders its children. */
export const elseHelper: Construct = { arguments: { if: { type: 'boolean' } }, generate: generateNothing };
