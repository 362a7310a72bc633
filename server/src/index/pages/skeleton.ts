/** What a document and its translation have in common: the elements that stand outside running text. */
import { hashString, mix } from '../../base/hash';
import { SHORT_LIVED } from '../../base/int-pool';
import { contentOf } from '../../syntax/formats/content';
import type { ParsedTree } from '../../syntax/formats/content-model';
import { NO_NODE, rootOf } from '../../syntax/trees/tree';

/** A hash of the pairs of a block's tag and its parent's, in any order. Where two are equal, no block is missing. */
export function skeletonHashOf(page: ParsedTree): number {
  return skeletonHashesOf(page)[rootOf(page.tree)];
}

/** The same for each block of a page, by node. */
export function skeletonHashesOf(page: ParsedTree): Int32Array {
  const { tree } = page;
  const content = contentOf(page);
  const tagHashes = tree.tags.map(hashString);
  const blocks = [rootOf(tree)];
  const parents = [NO_NODE];
  for (const node of blocks) {
    if (tree.size[node] === 1) continue;
    for (const child of content.blocks(page, node, content.holdsRunningText(page, node))) {
      blocks.push(child);
      parents.push(node);
    }
  }
  const hashes = SHORT_LIVED.allocate(tree.size.length);
  for (let at = blocks.length - 1; at > 0; at--) {
    const pair = mix(mix(0, tagHashes[tree.tag[parents[at]]]), tagHashes[tree.tag[blocks[at]]]);
    hashes[parents[at]] += hashes[blocks[at]] + pair;
  }
  return hashes;
}
