import { type Construct, generateNothing } from '../../compile/nodes.js';

/** The parser has taken the content out already, unless the tag is written in an unusual way. */
export const comment: Construct = { generate: generateNothing };
