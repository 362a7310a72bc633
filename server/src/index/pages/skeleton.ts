/** What a document and its translation have in common: the elements that stand outside running text. */
import { hashString, mix } from '../../base/hash';
import { SHORT_LIVED } from '../../base/int-pool';
import { contentOf } from '../../syntax/formats/content';
import type { DocumentKind, Page, ParsedTree } from '../../syntax/formats/content-model';
import { hasBulk } from '../../syntax/trees/bulk';
import { NO_NODE, rootOf, type Tree } from '../../syntax/trees/tree';
import { statedLanguageOf } from './page-blocks';

/** What pairing must know of a document without reading it again. */
export interface DocumentTraits {
  readonly kind: DocumentKind;
  /** Whether it says so itself. */
  readonly isEnglish: boolean;
}

/** The lowest bits of a skeleton index this table, which spares each document a field. */
const TRAITS: readonly DocumentTraits[] = [
  { kind: 'page', isEnglish: false },
  { kind: 'page', isEnglish: true },
  { kind: 'messages', isEnglish: false },
  { kind: 'data', isEnglish: false },
];
const TRAIT_BITS = TRAITS.length - 1;

/** A document's traits and, for a page, a hash of its blocks. */
export function skeletonOf(page: Page): number {
  const { tree } = page;
  const kind = contentOf(page).kind?.(page) ?? 'page';
  if (kind !== 'page') return TRAITS.findIndex((traits) => traits.kind === kind);
  const hash = hasBulk(tree, rootOf(tree)) ? hashOfAll(tree) : skeletonHashesOf(page)[rootOf(tree)];
  return (hash & ~TRAIT_BITS) | Number(statedLanguageOf(page) === 'en');
}

export function traitsIn(skeleton: number): DocumentTraits {
  return TRAITS[skeleton & TRAIT_BITS];
}

/** Whether two skeletons are of pages of which neither lacks a block. Of other documents they do not tell. */
export function haveSameSkeleton(a: number, b: number): boolean {
  return (a & ~TRAIT_BITS) === (b & ~TRAIT_BITS) && traitsIn(a).kind === 'page' && traitsIn(b).kind === 'page';
}

/** Stands for the blocks of a very large tree, and is far quicker. Where two differ, the rules compare the trees. */
function hashOfAll({ tags, tag, size }: Tree): number {
  const tagHashes = tags.map(hashString);
  let hash = 0;
  for (let node = 0; node < tag.length; node++) hash = mix(hash + size[node], tagHashes[tag[node]]);
  return hash;
}

/** For each block by node, a hash of the pairs of a tag and its parent's in it, in any order, and of entries' keys. */
export function skeletonHashesOf(page: ParsedTree): Int32Array {
  const { tree } = page;
  const content = contentOf(page);
  const tagHashes = tree.tags.map(hashString);
  const nodes = [rootOf(tree)];
  const parents = [NO_NODE];
  for (const node of nodes) {
    if (tree.size[node] === 1) continue;
    for (const child of content.segments(page, node, content.holdsRunningText(page, node))) {
      nodes.push(child);
      parents.push(node);
    }
  }
  const keyOf = content.entryKeys?.(page);
  const hashes = SHORT_LIVED.allocate(tree.size.length);
  for (let at = nodes.length - 1; at > 0; at--) {
    const pair = mix(mix(0, tagHashes[tree.tag[parents[at]]]), tagHashes[tree.tag[nodes[at]]]);
    const key = keyOf?.(nodes[at]);
    hashes[parents[at]] += hashes[nodes[at]] + (key ? mix(pair, hashString(key)) : pair);
  }
  return hashes;
}
