import { Parser, type DefaultTreeAdapterMap, type DefaultTreeAdapterTypes as Dom } from 'parse5';
import type { ReadOptions } from '../../../server/src/syntax/formats/format';
import { childrenOf, rootOf, tagOf, type Tree } from '../../../server/src/syntax/trees/tree';

export const BARE: ReadOptions = { attributes: false, positions: false, maxDepth: 1_000_000 };
export const FULL: ReadOptions = { ...BARE, attributes: true, positions: true };

/** `a(b,c)`, for small trees. */
export function outline(tree: Tree, node = rootOf(tree)): string {
  const children = childrenOf(tree, node).map((child) => outline(tree, child));
  return tagOf(tree, node) + (children.length > 0 ? `(${children.join()})` : '');
}

/** A line for each node, in post-order: its tag, its size and its attributes. */
export function listing(tree: Tree): string[] {
  const { end = [], names = [], values = [] } = tree.attributes ?? {};
  return Array.from(tree.size, (size, node) => {
    let line = `${tagOf(tree, node)} ${size}`;
    for (let at = end[node - 1] ?? 0; at < end[node]; at++) line += ` ${names[at]}=${values[at]}`;
    return line;
  });
}

/** The same listing, of what parse5 builds as it comes. */
export function parse5Listing(
  text: string,
  withAttributes: boolean,
  parser: Pick<typeof Parser, 'parse'> = Parser,
): string[] {
  const lines: string[] = [];
  const visit = (parent: Dom.ParentNode): void => {
    for (const node of parent.childNodes) {
      if (!('tagName' in node)) continue;
      const first = lines.length;
      visit('content' in node ? node.content : node);
      const attributes = node.attrs.map(
        ({ prefix, name, value }) => ` ${prefix ? `${prefix}:` : ''}${name}=${value.normalize()}`,
      );
      lines.push(`${node.tagName} ${lines.length - first + 1}${withAttributes ? attributes.join('') : ''}`);
    }
  };
  visit(parser.parse<DefaultTreeAdapterMap>(text));
  return lines;
}

/** Whether every span is in order and lies inside a text of this length. */
export function spansAreSound({ spans }: Tree, length: number): boolean {
  if (!spans) return false;
  const { start, openEnd, closeStart, end } = spans;
  return start.every((first, node) => {
    return (
      0 <= first &&
      first <= openEnd[node] &&
      openEnd[node] <= closeStart[node] &&
      closeStart[node] <= end[node] &&
      end[node] <= length
    );
  });
}
