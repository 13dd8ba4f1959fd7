const SPACE = /[ \t-\r]*/y;

/** A place in a text that moves forward. */
export class Cursor {
  constructor(
    readonly text: string,
    public index = 0,
  ) {}

  get next(): string {
    return this.text.charAt(this.index);
  }

  /** Moves over what a sticky pattern matches here, and returns it. */
  read(pattern: RegExp): string {
    const start = this.index;
    pattern.lastIndex = start;
    if (pattern.test(this.text)) this.index = pattern.lastIndex;
    return this.text.slice(start, this.index);
  }

  skip(expected: string): boolean {
    if (!this.text.startsWith(expected, this.index)) return false;
    this.index += expected.length;
    return true;
  }

  skipSpace(): void {
    this.read(SPACE);
  }
}
