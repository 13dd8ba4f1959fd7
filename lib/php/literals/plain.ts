import type { ArrayKey, PhpArray } from '../arrays.js';
import { ArrayBuilder } from './array-builder.js';

const OPENING = /^<\?php\s/;
const STRICT_TYPES = /declare\(strict_types=1\);/y;
const COMMENT = /(?:\/\/|#)[^\n]*|\/\*.*?\*\//sy;
const WORD = /-?\d+(?:\.\d+)?(?:E[+-]?\d+)?|[a-z]+/iy;
const DECIMAL = /^-?(?:0|[1-9]\d*)(?:[.E]|$)/i;
const ESCAPED = /\\([\\'])/g;
const CONSTANTS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const MAX_DEPTH = 200;
const SPACE = 0x20;

class NotPlain extends Error {}

/**
 * The value of a file that only returns plain data, as TYPO3 writes its settings and caches. Undefined for any other
 * file. Most projects need no more than this, which spares them loading a full parser and is many times faster.
 */
export function readPlainReturn(source: string): unknown {
  if (!OPENING.test(source)) return undefined;
  try {
    return new PlainReader(source).file();
  } catch (error) {
    if (error instanceof NotPlain) return undefined;
    throw error;
  }
}

class PlainReader {
  #at = '<?php'.length;

  constructor(private readonly source: string) {}

  file(): unknown {
    this.#skipBlanks();
    this.#match(STRICT_TYPES);
    this.#expect('return');
    const value = this.#value(0);
    this.#expect(';');
    return value;
  }

  #value(depth: number): unknown {
    if (this.#take("'")) return this.#text();
    if (this.#take('[')) return this.#array(']', depth);
    const word = this.#match(WORD).toLowerCase();
    if (word === 'array' && this.#take('(')) return this.#array(')', depth);
    if (CONSTANTS.has(word)) return CONSTANTS.get(word);
    if (DECIMAL.test(word)) return Number(word);
    throw new NotPlain();
  }

  #text(): string {
    const start = this.#at;
    let end = this.source.indexOf("'", start);
    while (end !== -1 && this.#isEscaped(end)) end = this.source.indexOf("'", end + 1);
    if (end === -1) throw new NotPlain();
    this.#at = end + 1;
    const text = this.source.slice(start, end);
    return text.includes('\\') ? text.replace(ESCAPED, '$1') : text;
  }

  #isEscaped(position: number): boolean {
    let start = position;
    while (this.source[start - 1] === '\\') start--;
    return (position - start) % 2 === 1;
  }

  #array(closing: string, depth: number): PhpArray {
    if (depth > MAX_DEPTH) throw new NotPlain();
    const array = new ArrayBuilder();
    while (!this.#take(closing)) {
      this.#item(array, depth + 1);
      if (this.#take(',')) continue;
      this.#expect(closing);
      break;
    }
    return array.finish();
  }

  #item(array: ArrayBuilder, depth: number): void {
    const first = this.#value(depth);
    const isKey = typeof first === 'string' || Number.isInteger(first);
    if (!this.#take('=>')) array.append(first);
    else if (isKey) array.set(first as ArrayKey, this.#value(depth));
    else throw new NotPlain();
  }

  #take(token: string): boolean {
    this.#skipBlanks();
    if (!this.source.startsWith(token, this.#at)) return false;
    this.#at += token.length;
    return true;
  }

  #expect(token: string): void {
    if (!this.#take(token)) throw new NotPlain();
  }

  #skipBlanks(): void {
    let next: string | undefined;
    do {
      while (this.source.charCodeAt(this.#at) <= SPACE) this.#at++;
      next = this.source[this.#at];
    } while ((next === '/' || next === '#') && this.#match(COMMENT) !== '');
  }

  #match(pattern: RegExp): string {
    pattern.lastIndex = this.#at;
    const text = pattern.exec(this.source)?.[0] ?? '';
    this.#at += text.length;
    return text;
  }
}
