/** PHP's `getenv`. `process.env` alone would also answer to `constructor`. */
export function environmentVariable(name: string): string | undefined {
  return Object.hasOwn(process.env, name) ? process.env[name] : undefined;
}
