import { randomBytes } from 'node:crypto';
import type { Context } from '../context.js';
import type { Rendering } from '../rendering.js';

const NONCE_BYTES = 40;

const ownNonce = (_rendering: Rendering): string => randomBytes(NONCE_BYTES).toString('base64url');

/** The nonce of this answer: that of the app's policy, or else a new one. A page that holds one is not cached. */
export function nonceOf({ rendering }: Context): string {
  rendering.cacheable = false;
  return rendering.request.nonce ?? rendering.use(ownNonce);
}

/** The nonce for a tag, if the app's Content-Security-Policy asks for one. */
export function policyNonceOf(context: Context): string | undefined {
  return context.request.nonce && nonceOf(context);
}
