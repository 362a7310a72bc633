/** The content of JSON and YAML. Their text is their scalars. */
import { attributeOf, childrenOf, tagOf } from '../../trees/tree';
import type { ContentModel, Field, ParsedTree } from '../content-model';
import { keyedCatalogueOf, keyedKindOf } from '../messages/keyed';
import { NO_CONTENT } from '../no-content';
import { keyOfLabel, UNKEYED, VALUE } from './values';

/** Matches the numbers, truth values and nulls of YAML 1.2's core schema, which include those of JSON. */
const LITERAL = /^(?:|~|null|true|false|[-+]?(?:\.?\d[\d.]*(?:e[-+]?\d+)?|\.inf)|\.nan|0x[\da-f]+|0o[0-7]+)$/i;

export const dataContent: ContentModel = {
  ...NO_CONTENT,
  text: scalarsUnder,
  ownText: ownScalarText,
  hasOwnText: (page, node) => ownScalarText(page, node) !== '',
  field: fieldOf,
  segments: childrenAsWritten,
  kind: keyedKindOf,
  catalogue: keyedCatalogueOf,
};

export function fieldOf(page: ParsedTree, node: number): Field {
  const { tree, text } = page;
  const { start: opening, openEnd, closeStart, end: ends } = tree.spans;
  const [label, end] = [tagOf(tree, node), ends[node]];
  const key = keyOfLabel(label);
  if (tree.size[node] > 1) {
    const kind = tagOf(tree, node - 1) === UNKEYED.item ? 'list' : 'map';
    return { key, kind, value: '', start: key === undefined ? opening[node] : openEnd[node], end };
  }
  const start = key === undefined && closeStart[node] === end ? opening[node] : closeStart[node];
  const first = start < end ? text.slice(start, start + 1) : '';
  const value = attributeOf(tree, node, VALUE);
  if (value === undefined) return { key, kind: first === '[' ? 'list' : 'map', value: '', start, end };
  const isLiteral = LITERAL.test(value) && !/["'|>]/.test(first);
  return { key, kind: first === '*' ? 'alias' : isLiteral ? 'literal' : 'string', value, start, end };
}

export function childrenAsWritten({ tree }: ParsedTree, node: number): number[] {
  const { start } = tree.spans;
  return childrenOf(tree, node).sort((a, b) => start[a] - start[b]);
}

export function ownScalarText({ tree }: ParsedTree, node: number): string {
  return tree.size[node] > 1 ? '' : (attributeOf(tree, node, VALUE) ?? '').replace(/\s+/g, ' ').trim();
}

function scalarsUnder(page: ParsedTree, top: number, enough = Infinity): string {
  let all = '';
  const pending = [top];
  for (let node; all.length <= enough && (node = pending.pop()) !== undefined;) {
    const own = ownScalarText(page, node);
    if (own) all += all ? ` ${own}` : own;
    for (const child of childrenAsWritten(page, node).reverse()) pending.push(child);
  }
  return all;
}
