import { InvalidArgumentError } from 'commander';

/** Reads the value of an option that is a count or a uid. */
export function positiveInteger(text: string): number {
  if (!/^[1-9]\d{0,9}$/.test(text)) throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}
