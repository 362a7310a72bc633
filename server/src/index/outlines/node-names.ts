import { shorten } from '../../base/shorten';
import type { ParsedTree } from '../../syntax/formats/content-model';
import { nameOfNode } from '../../syntax/formats/notation';
import { nameOf, TITLE } from '../../syntax/trees/element-names';
import { attributeOf, tagOf } from '../../syntax/trees/tree';

/** A title or a name is cut at this many characters, so that a message with several of them stays readable. */
const LONGEST_NAME = 40;

/** A node as its writer knows it: `<ul id="menu">`, `NP`. */
export function describeNode(page: ParsedTree, node: number): string {
  const bare = describeTag(page, node);
  const title = attributeOf(page.tree, node, TITLE);
  if (title && title !== tagOf(page.tree, node)) return `${bare} "${shorten(title, LONGEST_NAME)}"`;
  const name = nameOf(page.tree, node);
  if (!name || !bare.endsWith('>')) return bare;
  const shown = shorten(name.value.replace(/\s+/g, ' '), LONGEST_NAME);
  return `${bare.slice(0, -1)} ${name.attribute}="${shown}">`;
}

/** Like `describeNode`, but without the node's title, id or class. */
export function describeTag({ format, tree }: ParsedTree, node: number): string {
  return nameOfNode(format, tagOf(tree, node));
}
