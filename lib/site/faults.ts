import { STATUS_CODES } from 'node:http';
import { PageError } from '../render/errors.js';
import type { Services } from '../render/services.js';
import { messageOf } from '../text/logger.js';

/** A request that the site turns down and has no error page for. The message is fit for a visitor to read. */
export class RefusalError extends PageError {}

/**
 * Logs a fault, and gives the error for `next()`. Express shows a visitor its message and stack unless NODE_ENV says
 * otherwise, so outside the Development context the details are in its `cause` alone.
 */
export function reportFault(fault: unknown, url: string, { logger, project }: Services): Error & { status: number } {
  const status = statusOf(fault);
  if (status >= 500) logger.error(`${url}: ${describe(fault)}`);
  if (project.context.startsWith('Development') && fault instanceof Error) return Object.assign(fault, { status });
  const message = fault instanceof RefusalError ? fault.message : (STATUS_CODES[status] ?? 'Error');
  return Object.assign(new Error(message, { cause: fault }), { status, stack: `Error: ${message}` });
}

function statusOf(fault: unknown): number {
  const status = fault instanceof Error && 'status' in fault ? Number(fault.status) : 500;
  return Number.isInteger(status) && status >= 400 && status <= 599 ? status : 500;
}

/** Our own errors name their place. A slip in JavaScript needs its stack to be found. */
function describe(fault: unknown): string {
  const isSlip = fault instanceof TypeError || fault instanceof RangeError || fault instanceof ReferenceError;
  return (isSlip && fault.stack) || messageOf(fault);
}
