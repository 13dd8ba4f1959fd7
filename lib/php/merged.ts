/**
 * The same as `{ ...base, ...extra }`, for hot code. In Node 20 a literal that begins with a spread gets a hidden class
 * of its own whenever a key is added, which makes it several times slower to build and then to read.
 */
export function merged<Base extends object, Extra extends object>(base: Base, extra?: Extra): Base & Extra {
  const copy: object = { __proto__: Object.prototype, ...base, ...extra };
  return copy as Base & Extra;
}
