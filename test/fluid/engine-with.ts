import { Fluid, FluidError, type FluidOptions } from '../../lib/fluid/index.js';

/** An engine that reads `Templates`, `Partials` and `Layouts` from the given texts. */
export function engineWith(files: Record<string, string>, options: FluidOptions = {}): Fluid {
  return new Fluid({ loader: files, ...options });
}

/** The FluidError that a render ends in. */
export async function faultOf(rendering: Promise<unknown>): Promise<FluidError> {
  const outcome = await rendering.catch((error: unknown) => error);
  if (outcome instanceof FluidError) return outcome;
  throw new Error(`Expected a FluidError, but got: ${String(outcome)}`);
}
