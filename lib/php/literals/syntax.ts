import { createRequire } from 'node:module';
import type { Engine } from 'php-parser';

interface Located {
  readonly loc?: { readonly start: { readonly line: number } } | null;
}

export interface ArrayItem extends Located {
  readonly key: Node | null;
  readonly value: Node;
  readonly unpack?: boolean;
}

/** The nodes of php-parser that are understood here. Any other kind is reported as unreadable. */
export type Node = Located &
  (
    | { kind: 'string' | 'nowdoc' | 'number' | 'magic'; value: string }
    | { kind: 'boolean'; value: boolean }
    | { kind: 'nullkeyword' | 'noop' | 'inline' | 'exit' }
    | { kind: 'encapsed'; value: { expression: Node }[] }
    | { kind: 'array'; items: (ArrayItem | null)[] }
    | { kind: 'name' | 'identifier'; name: string }
    | { kind: 'variable'; name: string | Node }
    | { kind: 'offsetlookup'; what: Node; offset: Node | false }
    | { kind: 'staticlookup' | 'propertylookup'; what: Node; offset: Node }
    | { kind: 'bin'; type: string; left: Node; right: Node }
    | { kind: 'unary'; type: string; what: Node }
    | { kind: 'cast'; type: string; expr: Node }
    | { kind: 'silent'; expr: Node }
    | { kind: 'retif'; test: Node; trueExpr: Node | null; falseExpr: Node }
    | { kind: 'isset' | 'unset'; variables: Node[] }
    | { kind: 'empty' | 'expressionstatement'; expression: Node }
    | { kind: 'call'; what: Node; arguments: Node[] }
    | { kind: 'namedargument'; name: string; value: Node }
    | { kind: 'closure'; arguments: { name: { name: string } }[]; body: Node }
    | { kind: 'include'; target: Node }
    | { kind: 'assignref'; left: Node; right: Node }
    | { kind: 'assign'; operator: string; left: Node; right: Node }
    | { kind: 'program' | 'block' | 'declare'; children: Node[] }
    | { kind: 'namespace'; name: string; children: Node[] }
    | { kind: 'usegroup'; name: string | null; items: { name: string; alias: { name: string } | null }[] }
    | { kind: 'if'; test: Node; body: Node | null; alternate: Node | null }
    | { kind: 'return'; expr: Node | null }
  );

export type NodeOf<Kind extends Node['kind']> = Node & { kind: Kind };

/** A piece of PHP whose value only PHP could tell. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

export function lineOf(node: Located): number {
  return node.loc?.start.line ?? 1;
}

export function unreadable(node: Located, what: string): Unreadable {
  return new Unreadable(`${what} cannot be read without PHP`, lineOf(node));
}

/** The parser takes a tenth of a second to load, so it is loaded when a file needs it. */
export function parsePhp(source: string): Node {
  const Parser: typeof Engine = createRequire(import.meta.url)('php-parser');
  try {
    const parser = new Parser({ parser: { version: '8.4' }, ast: { withPositions: true } });
    return parser.parseCode(source, '') as unknown as Node;
  } catch (error) {
    const { message, lineNumber = 1 } = error as Error & { lineNumber?: number };
    throw new Unreadable(message, lineNumber);
  }
}
