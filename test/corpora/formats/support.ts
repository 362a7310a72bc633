import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { childrenOf, localName, rootOf, tagOf, type Tree } from '../../../server/src/syntax/trees/tree';
import { corpusPath } from '../../support/corpora';

export function filesIn(...parts: string[]): string[] {
  const folder = corpusPath(...parts);
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => path.join(folder, name));
  return files.filter((file) => statSync(file).isFile()).sort();
}

/** Each element's depth and local name, in document order. */
export function indented(tree: Tree, node = rootOf(tree), depth = 0): string[] {
  const below = childrenOf(tree, node).flatMap((child) => indented(tree, child, depth + 1));
  return [`${depth} ${localName(tagOf(tree, node))}`, ...below];
}
