import { keywordOf } from '../../sql/tokens.js';
import { indexOfKeyword, type Node, splitAt } from '../../sql/tree.js';
import { call, columnOf, type Scope, word } from './nodes.js';

const DIRECTIONS = ['ASC', 'DESC'];
const INDEX_HINTS = ['USE', 'FORCE', 'IGNORE'];

/** Sorts text columns as MySQL does, with `Ä` beside `a` and not after `z`. */
export function rewriteOrder(nodes: readonly Node[], scope: Scope): readonly Node[] {
  const start = indexOfKeyword(nodes, 'ORDER') + 2;
  // After a UNION, SQLite sorts only by what is selected.
  if (start < 2 || indexOfKeyword(nodes, 'UNION') >= 0) return nodes;
  const limit = indexOfKeyword(nodes, 'LIMIT', 'SEPARATOR');
  const end = limit < start ? nodes.length : limit;
  const terms = splitAt(nodes.slice(start, end), ',').flatMap((term) => [word(','), ...withSortKey(term, scope)]);
  return [...nodes.slice(0, start), ...terms.slice(1), ...nodes.slice(end)];
}

function withSortKey(term: readonly Node[], scope: Scope): readonly Node[] {
  const value = DIRECTIONS.includes(keywordOf(term.at(-1))) ? term.slice(0, -1) : term;
  return columnOf(value, scope)?.foldsCase ? [...call('SORT_KEY', value), ...term.slice(value.length)] : term;
}

export function dropIndexHints(nodes: readonly Node[]): readonly Node[] {
  const done: Node[] = [];
  for (const node of nodes) {
    const isHint =
      node.kind === 'group' && keywordOf(done.at(-1)) === 'INDEX' && INDEX_HINTS.includes(keywordOf(done.at(-2)));
    if (isHint) done.splice(-2);
    else done.push(node);
  }
  return done;
}
