/** Bounds on the work for one page, all well above real use. */
export interface Limits {
  /** How deep content objects may nest, through references too. */
  objectDepth: number;
  /** Milliseconds that rendering one page may take. */
  renderTime: number;
  /** Bytes that a posted form may have. */
  requestSize: number;
  /** Bytes of memory for cached pages. */
  pageCacheSize: number;
}

export const defaultLimits: Readonly<Limits> = {
  objectDepth: 200,
  renderTime: 30_000,
  requestSize: 10 * 2 ** 20,
  pageCacheSize: 64 * 2 ** 20,
};
