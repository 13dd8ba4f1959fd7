/** Comments, which are passed over; then `url(…)` and `@import "…"`, up to where their address begins. */
const REFERENCE = /\/\*[\s\S]*?(?:\*\/|$)|(\burl\(\s*["']?|@import\s*["'])(?![\s"')#/]|[a-z][a-z\d+.-]{0,30}:)/gi;

/** Puts `folder` before each relative address, for a stylesheet that is served from another place than its own. */
export function rebaseStylesheet(bytes: Buffer, folder: string): Buffer {
  const prefix = folder.replace(/['()]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  // One character for each byte, so that the file's encoding does not matter.
  const css = bytes.toString('latin1').replace(REFERENCE, (match, opening) => (opening ? match + prefix : match));
  return Buffer.from(css, 'latin1');
}
