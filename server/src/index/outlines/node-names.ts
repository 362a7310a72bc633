import { nameOfNode } from '../../syntax/formats/notation';
import { tagOf } from '../../syntax/trees/tree';
import { nameOf } from '../places/element-names';
import type { Outline } from './outline';

const LONGEST_NAME = 40;

/** A node as its writer knows it: `<ul id="menu">`, `NP`. */
export function describeNode({ document, tree }: Outline, node: number): string {
  const bare = nameOfNode(document.format, tagOf(tree, node));
  const name = nameOf(tree, node);
  if (!name || !bare.endsWith('>')) return bare;
  const value = name.value.replace(/\s+/g, ' ');
  const shown = value.length > LONGEST_NAME ? `${value.slice(0, LONGEST_NAME)}…` : value;
  return `${bare.slice(0, -1)} ${name.attribute}="${shown}">`;
}
