import { InvalidArgumentError, Option } from 'commander';

/** `--database`, for a command that reads a project. */
export function databaseOption(): Option {
  return new Option(
    '--database <url>',
    "mysql://user:password@host:port/name or sqlite:path; default: the project's own",
  );
}

/** Reads the value of an option that is a count or a uid. */
export function positiveInteger(text: string): number {
  if (!/^[1-9]\d{0,9}$/.test(text)) throw new InvalidArgumentError('It must be a whole number above 0.');
  return Number(text);
}

export function integerBetween(text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new InvalidArgumentError(`It must be a number from ${least} to ${most}.`);
}
