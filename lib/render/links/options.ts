import type { Awaitable } from '../../async/awaitable.js';
import type { PhpArray } from '../../php/arrays.js';
import type { LinkParts } from '../../records/link-parts.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Context } from '../context.js';
import type { UserFuncCall } from '../user-func.js';
import type { Link } from './link.js';

/** The properties of typolink, as plain values. */
export interface LinkOptions {
  readonly parameter: string | LinkParts;
  /** The three targets replace those in `config`, also when they are empty. */
  readonly target?: string;
  readonly extTarget?: string;
  readonly fileTarget?: string;
  /** Counts in place of the target that is stored in the page. */
  readonly pageTarget?: string;
  /** A language id, or `current`. */
  readonly language?: string | number;
  /** Replaces the fragment in `parameter`. */
  readonly section?: string;
  /** A piece of a query that starts with `&`. */
  readonly additionalParams?: string;
  /** The stdWrap of `additionalParams`, which also sees the query in `parameter`. */
  readonly wrapParams?: (params: string, context: Context) => Awaitable<string>;
  readonly queryParameters?: PhpArray;
  /** `untrusted` copies the whole query of the request; another true value copies the arguments in its path. */
  readonly addQueryString?: string;
  /** A list of names such as `a, b[c]`. */
  readonly addQueryStringExclude?: string;
  readonly noCache?: boolean;
  readonly absolute?: boolean;
  /** For an absolute URL. */
  readonly scheme?: string;
  readonly linkAccessRestrictedPages?: boolean;
  /** Counts in place of the one in `config`. */
  readonly login?: LoginLink;
  readonly title?: string;
  /** Attributes, as in a tag. */
  readonly aTagParams?: string;
  /** `JSwindow_params`. */
  readonly popupFeatures?: string;
  readonly userFunc?: UserFuncCall;
}

/** Where links to restricted pages lead. */
export interface LoginLink {
  /** A page id, or `NONE` for the restricted page itself. */
  readonly page: string;
  readonly addParams: string;
  readonly aTagParams: string;
}

/** One link while it is built. */
export interface LinkJob {
  readonly options: LinkOptions;
  readonly parts: LinkParts;
  readonly text: string;
  readonly context: Context;
  /** Builds the link that this one leads on to, as link pages and records do. */
  follow(options: LinkOptions, context?: Context): Awaitable<Link | undefined>;
}

const DEFAULT_TARGETS = { target: 'intTarget', extTarget: 'extTarget', fileTarget: 'fileTarget' } as const;

export type TargetKind = keyof typeof DEFAULT_TARGETS;

export function defaultTarget(kind: TargetKind, config: Conf): string {
  return config.text(DEFAULT_TARGETS[kind]);
}

/** The target in `parameter`, else that for this kind of link. */
export function targetFor(kind: TargetKind, { parts, options, context }: LinkJob): string {
  return parts.target || (options[kind] ?? defaultTarget(kind, context.config));
}

export function isAbsolute({ options, context }: LinkJob): boolean {
  return options.absolute === true || context.config.flag('forceAbsoluteUrls');
}
