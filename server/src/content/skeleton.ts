/** What a document and its translation have in common: the elements that stand outside running text. */
import { hashString, mix } from '../base/hash';
import { rootOf } from '../trees/tree';
import { hasOwnText, type Markup } from './text';

/** A hash of the pairs of a parent's and a child's tag, in any order, down to the elements that hold text. */
export function skeletonHashOf(markup: Markup): number {
  const { tree } = markup;
  const hashes = tree.tags.map(hashString);
  let sum = 0;
  const pending = [rootOf(tree)];
  for (let node; (node = pending.pop()) !== undefined;) {
    if (tree.size[node] === 1 || hasOwnText(markup, node)) continue;
    for (let child = node - 1; child > node - tree.size[node]; child -= tree.size[child]) {
      sum = (sum + mix(mix(0, hashes[tree.tag[node]]), hashes[tree.tag[child]])) | 0;
      pending.push(child);
    }
  }
  return sum;
}
