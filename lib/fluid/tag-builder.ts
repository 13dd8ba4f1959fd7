import { entriesOf, isArray, type PhpArray } from '../php/arrays.js';
import { escapeHtml } from '../php/escape.js';
import { trim } from '../php/strings.js';
import { FluidError } from './error.js';
import { textOf } from './runtime/text.js';

const ATTRIBUTE_NAME = /^[\w!#$%()*+,.:;?@[\]^`{|}~-]*$/;

/** An HTML tag. Attributes print in the order in which they were first set. */
export class TagBuilder {
  /** Markup, printed as it is. */
  content = '';
  /** Print `<a></a>` and not `<a />` when there is no content. */
  forceClosingTag = false;
  /** The values are escaped already. */
  readonly attributes = new Map<string, string>();

  constructor(public name: string) {}

  /** `null`, `undefined` and `false` remove the attribute, and `true` repeats its name. `data` and `aria` take arrays. */
  set(name: string, value: unknown, escapes = true): this {
    if (!ATTRIBUTE_NAME.test(name)) throw new FluidError(`"${name}" cannot be the name of an attribute.`);
    if (value === null || value === undefined || value === false) return this.remove(name);
    if (isArray(value)) return this.#setGroup(name, value, escapes);
    const text = value === true ? name : textOf(value);
    this.attributes.set(name, escapes ? escapeHtml(text) : text);
    return this;
  }

  setAll(attributes: PhpArray, escapes = true): this {
    for (const [name, value] of entriesOf(attributes)) this.set(String(name), value, escapes);
    return this;
  }

  has(name: string): boolean {
    return this.attributes.has(name);
  }

  get(name: string): string | undefined {
    return this.attributes.get(name);
  }

  remove(name: string): this {
    this.attributes.delete(name);
    return this;
  }

  /** Removes the attributes that hold only white space. */
  removeEmpty(): this {
    for (const [name, value] of this.attributes) if (trim(value) === '') this.remove(name);
    return this;
  }

  render(): string {
    if (this.name === '') return '';
    let start = `<${this.name}`;
    for (const [name, value] of this.attributes) start += ` ${name}="${value}"`;
    return this.content !== '' || this.forceClosingTag ? `${start}>${this.content}</${this.name}>` : `${start} />`;
  }

  toString(): string {
    return this.render();
  }

  #setGroup(prefix: string, values: PhpArray, escapes: boolean): this {
    if (prefix !== 'data' && prefix !== 'aria') throw new FluidError(`The attribute "${prefix}" cannot be an array.`);
    for (const [name, value] of entriesOf(values)) this.set(`${prefix}-${name}`, value, escapes);
    return this;
  }
}
