/** Text is a plain string, with its entities decoded. */
export type MarkupNode = string | MarkupElement | MarkupComment;

export interface MarkupElement {
  readonly name: string;
  readonly attributes: Attribute[];
  readonly children: MarkupNode[];
}

export interface MarkupComment {
  readonly comment: string;
}

export type Attribute = readonly [name: string, value: string];

export function isElement(node: MarkupNode): node is MarkupElement {
  return typeof node !== 'string' && 'name' in node;
}
