import type { PolicyUse } from '../security/policy-use.js';
import type { MetaTag } from './meta-tags.js';
import type { Slots } from './skeleton.js';

/** A style sheet or script that a template or a link asks for: a file or URL in `source`, or its text in `content`. */
export interface DocumentAsset {
  readonly source?: string;
  readonly content?: string;
  readonly attributes?: Readonly<Record<string, string>>;
  /** Puts a script in the head, and a style sheet before the others. */
  readonly priority?: boolean;
  /** Has the Content-Security-Policy allow it, by a nonce or a hash. */
  readonly csp?: boolean;
}

/**
 * What goes around the body. All parts of a page add to it while they render. It holds plain data alone, since a
 * cached page keeps it for its uncached parts to add to.
 */
export class Document {
  /** By `file <identifier>` or `text <identifier>`, so that an asset which many elements need is included once. */
  readonly styles = new Map<string, DocumentAsset>();
  readonly scripts = new Map<string, DocumentAsset>();
  /** Blocks of CSS by name, for the one `<style>` of the PAGE object. They count until the head is put together. */
  readonly inlineCss = new Map<string, string>();
  /** The names of JavaScript modules, which the packages' import maps resolve. */
  readonly modules = new Set<string>();
  /** Markup for the end of the head and of the body. */
  readonly headerData = new Set<string>();
  readonly footerData = new Set<string>();
  readonly metaTags: MetaTag[] = [{ name: 'generator', content: 'express-fluid' }];
  /** Titles on offer, by the class name of their provider. `config.pageTitleProviders` says which one is taken. */
  readonly titles = new Map<string, string>();
  /** The canonical link. The SEO extension fills it in where nothing has set it, and the empty text means none. */
  canonicalUrl: string | undefined;
  /** The page's URLs by `hreflang`, likewise. */
  hreflang: Map<string, string> | undefined;
  /** The status of the answer, for a plugin that shows its own error inside the page. `config.additionalHeaders` wins. */
  status: number | undefined;
  /** @internal The markup that the PAGE object's own properties gave. */
  slots: Slots = {};
  /** @internal */
  readonly policyUse: PolicyUse = { inlineCode: new Set(), addedSources: [], hashes: [] };

  static copyOf(document: Document): Document {
    return Object.assign(new Document(), structuredClone({ ...document }));
  }
}
