const RUNS = /\d+|\S/g;
const LEADING_ZEROS = /^0+(?=\d)/;

/** PHP's `strnatcasecmp`: digits compare as numbers, white space is skipped, and the case of A to Z is ignored. */
export function compareNatural(left: string, right: string): number {
  const leftRuns = runsOf(left);
  const rightRuns = runsOf(right);
  for (const [index, run] of leftRuns.entries()) {
    const other = rightRuns[index];
    if (other === undefined) return 1;
    if (run !== other) return compareRuns(run, other);
  }
  return leftRuns.length - rightRuns.length;
}

function runsOf(text: string): string[] {
  const folded = text.replace(LEADING_ZEROS, '').replace(/[a-z]+/g, (letters) => letters.toUpperCase());
  return folded.match(RUNS) ?? [];
}

function compareRuns(left: string, right: string): number {
  const lengths = isWholeNumber(left) && isWholeNumber(right) ? left.length - right.length : 0;
  return lengths || (left < right ? -1 : 1);
}

/** Digits after a leading zero count as a fraction, and compare from the left. */
function isWholeNumber(run: string): boolean {
  return run >= '1' && run < ':';
}
