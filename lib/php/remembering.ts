const DEFAULT_CAPACITY = 500;

/** A pure function that remembers its results. When it holds `capacity` of them it forgets all, which keeps it bounded. */
export function remembering<Key, Result>(
  compute: (key: Key) => Result,
  capacity = DEFAULT_CAPACITY,
): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    const known = results.get(key);
    if (known !== undefined) return known;
    if (results.size >= capacity) results.clear();
    const result = compute(key);
    results.set(key, result);
    return result;
  };
}
