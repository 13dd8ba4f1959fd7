/**
 * V8 takes fresh memory from the system for each string above 128 kB, which a page reaches at 65,000 characters once one
 * of them is beyond Latin-1. It happens only when the string is read, so a page that knows what its body was joined from
 * writes those pieces instead. Otherwise the start pages of Camino and the Introduction Package take a tenth longer.
 */
const LONG_TEXT = 60_000;
const SHORT_TEXT = 4000;
const REMEMBERED_TEXTS = 8;

/** The latest long texts of one answer, with their pieces. A text that is not known here is simply its only piece. */
export class LongTexts {
  readonly #known: { text: string; pieces: readonly string[] }[] = [];

  /** Unlike `Array.join`, this copies nothing. */
  join(pieces: readonly string[]): string {
    let text = '';
    for (const piece of pieces) text += piece;
    if (text.length < LONG_TEXT) return text;
    this.#known.push({ text, pieces: withoutShortOnes(pieces.flatMap((piece) => this.piecesOf(piece))) });
    if (this.#known.length > REMEMBERED_TEXTS) this.#known.shift();
    return text;
  }

  /** `text.includes(search)`, which does not read a long text as a whole. */
  includes(text: string, search: string): boolean {
    const overlap = search.length - 1;
    let before = '';
    for (const piece of this.piecesOf(text)) {
      if (piece.includes(search) || (before + piece.slice(0, overlap)).includes(search)) return true;
      before = overlap > 0 ? (before + piece.slice(-overlap)).slice(-overlap) : '';
    }
    return false;
  }

  piecesOf(text: string): readonly string[] {
    return this.#known.findLast((known) => known.text === text)?.pieces ?? [text];
  }
}

/** Each piece costs a write, so short neighbours become one. */
function withoutShortOnes(pieces: readonly string[]): string[] {
  const kept: string[] = [];
  let latest = '';
  for (const piece of pieces) {
    if (latest.length + piece.length <= SHORT_TEXT) {
      latest += piece;
    } else {
      kept.push(latest);
      latest = piece;
    }
  }
  return [...kept, latest];
}
