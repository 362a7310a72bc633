import { childrenOf, localName, tagOf } from '../../trees/tree';
import type { MessageText, ParsedTree } from '../content-model';
import { elementText } from '../markup/text';

export function childrenNamed({ tree }: ParsedTree, node: number, name: string): number[] {
  return childrenOf(tree, node).filter((child) => localName(tagOf(tree, child)) === name);
}

/** The text of the first child with a name. */
export function childTextOf(page: ParsedTree, node: number, name: string): MessageText | undefined {
  const child = childrenNamed(page, node, name).at(0);
  return child === undefined ? undefined : messageTextOf(page, child);
}

export function messageTextOf(page: ParsedTree, node: number): MessageText {
  return { node, text: elementText(page, node) };
}
