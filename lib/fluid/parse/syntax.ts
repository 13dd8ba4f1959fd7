import type { Condition } from './condition.js';

/** `at` is always an offset in the source, for error messages. */
export interface ConstantNode {
  readonly kind: 'constant';
  readonly value: string | number | boolean | null;
}

/** `{user.name}`. In `{labels.{key}}` the path has two parts: `labels.` and a variable. */
export interface VariableNode {
  readonly kind: 'variable';
  readonly path: readonly (string | VariableNode)[];
  readonly at: number;
}

/** `{_all}` */
export interface AllVariablesNode {
  readonly kind: 'all';
  readonly at: number;
}

/** `{a + 1}`. In the three kinds of expression, a word is the variable of that name or else stands for itself. */
export interface MathNode {
  readonly kind: 'math';
  readonly first: string;
  readonly steps: readonly { readonly operator: string; readonly word: string }[];
  readonly at: number;
}

/** `{a as integer}` */
export interface CastNode {
  readonly kind: 'cast';
  readonly word: string;
  readonly type: string;
  readonly at: number;
}

/** `{a ? b : c}` */
export interface TernaryNode {
  readonly kind: 'ternary';
  readonly condition: Condition;
  readonly whenTrue: string;
  readonly whenFalse: string;
  readonly at: number;
}

export type ExpressionNode = MathNode | CastNode | TernaryNode;
export type LeafNode = ConstantNode | VariableNode | AllVariablesNode | ExpressionNode;

/** `{a: 1, b: c}`, which exists only inside arguments. */
export interface ArrayNode<Item = Syntax> {
  readonly kind: 'array';
  readonly entries: ReadonlyMap<string, readonly Item[]>;
  readonly at: number;
}

/** A helper in tag or inline form. In `{a -> f:b()}` the variable is the only child. */
export interface CallNode {
  readonly kind: 'call';
  readonly prefix: string;
  readonly name: string;
  readonly arguments: ReadonlyMap<string, readonly Syntax[]>;
  readonly children: readonly Syntax[];
  /** Inline, with empty brackets. Fluid asks no required argument of such a call. */
  readonly isBare?: boolean;
  readonly at: number;
}

/** A list of one node has the value of that node, and a longer list is text. */
export type Syntax = LeafNode | ArrayNode | CallNode;

export function constant(value: ConstantNode['value']): ConstantNode {
  return { kind: 'constant', value };
}

/** Helpers are classes in PHP, so the first letter of each part of a name may have either case. */
export function canonicalName(name: string): string {
  return name.replace(/(?:^|\.)[A-Z]/g, (start) => start.toLowerCase());
}
