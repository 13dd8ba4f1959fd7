const LONGEST_NAME = 80;

/** A sentence that names the closest of the known names, or nothing if none is close. */
export function didYouMean(name: string, known: Iterable<string>): string {
  return askIfMeant(closestName(name, known));
}

export function askIfMeant(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean "${suggestion}"?`;
}

/** The known name that this one is most likely a slip for. */
export function closestName(name: string, known: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  let closest: string | undefined;
  let shortest = Math.max(2, Math.floor(name.length / 3)) + 1;
  for (const candidate of known) {
    const distance = candidate.endsWith(`.${name}`) ? 1 : editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < shortest) [closest, shortest] = [candidate, distance];
  }
  return closest;
}

function editDistance(left: string, right: string): number {
  let previous = Array.from({ length: right.length + 1 }, (_, column) => column);
  for (let row = 0; row < left.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < right.length; column++) {
      const replaced = (previous[column] ?? 0) + (left[row] === right[column] ? 0 : 1);
      current.push(Math.min(replaced, (previous[column + 1] ?? 0) + 1, (current[column] ?? 0) + 1));
    }
    previous = current;
  }
  return previous[right.length] ?? 0;
}
