import type { ParsedTree } from '../../syntax/formats/content-model';
import { nameOfNode } from '../../syntax/formats/notation';
import { nameOf } from '../../syntax/trees/element-names';
import { tagOf } from '../../syntax/trees/tree';

const LONGEST_NAME = 40;

/** A node as its writer knows it: `<ul id="menu">`, `NP`. */
export function describeNode(page: ParsedTree, node: number): string {
  const bare = describeTag(page, node);
  const name = nameOf(page.tree, node);
  if (!name || !bare.endsWith('>')) return bare;
  const value = name.value.replace(/\s+/g, ' ');
  const shown = value.length > LONGEST_NAME ? `${value.slice(0, LONGEST_NAME)}…` : value;
  return `${bare.slice(0, -1)} ${name.attribute}="${shown}">`;
}

/** The same without its id or class. */
export function describeTag({ format, tree }: ParsedTree, node: number): string {
  return nameOfNode(format, tagOf(tree, node));
}
