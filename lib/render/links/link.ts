import { formatAttributes } from '../../html/attributes.js';
import { arrayFrom, type PhpArray } from '../../php/arrays.js';
import { toBool } from '../../php/casts.js';
import { jsonEncode } from '../../php/json.js';
import type { Site } from '../../project/sites/site.js';

const OWN_KEYS_IN_DATA = new Set(['href', 'target', 'class', 'title']);

/** A finished link. Hooks and user functions may change it. */
export class Link {
  /** All but `href` and `target`, in the order in which they print. */
  readonly attributes = new Map<string, string>();
  /** For a link to a page: where it leads, after shortcuts. */
  pageId: number | undefined;
  site: Site | undefined;

  constructor(
    /** `page`, `file`, `folder`, `url`, `email`, `telephone`, `inpage`, or the scheme of another address. */
    public type: string,
    public url: string,
    /** Markup. */
    public text: string,
    public target = '',
  ) {}

  /** Takes over attributes, which may replace the target but never the address. */
  addAttributes(attributes: Iterable<readonly [string, string]>): void {
    for (const [name, value] of attributes) {
      if (name === 'href') continue;
      if (name === 'target') this.target = value;
      if (name !== 'target' || value === '') this.attributes.set(name, value);
    }
  }

  /** All attributes of the tag, in order. */
  entries(): [name: string, value: string][] {
    const entries: [string, string][] = [];
    if (toBool(this.url)) entries.push(['href', this.url]);
    if (toBool(this.target)) entries.push(['target', this.target]);
    for (const entry of this.attributes) if (entry[0] !== 'target' || this.target === '') entries.push(entry);
    return entries;
  }

  openingTag(keepsBlankAttributes = true): string {
    return `<a ${formatAttributes(this.entries(), keepsBlankAttributes)}>`;
  }

  toHtml(): string {
    return `${this.openingTag()}${this.text}</a>`;
  }

  toJSON(): PhpArray {
    const orNull = (value: string | undefined): string | null => (toBool(value) ? (value ?? null) : null);
    return {
      href: orNull(this.url),
      target: orNull(this.target),
      class: orNull(this.attributes.get('class')),
      title: orNull(this.attributes.get('title')),
      linkText: orNull(this.text),
      additionalAttributes: arrayFrom([...this.attributes].filter(([name]) => !OWN_KEYS_IN_DATA.has(name))),
    };
  }

  /** What `returnLast = result` prints. */
  toString(): string {
    return jsonEncode(this.toJSON());
  }
}
